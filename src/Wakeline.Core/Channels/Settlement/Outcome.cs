using System.Runtime.InteropServices;
using System.Text.Json;

namespace Wakeline.Core.Channels.Settlement;

/// <summary>What a failure means for the command's attempts.</summary>
internal enum Retry
{
    /// <summary>It uses up one of them.</summary>
    Counted,

    /// <summary>The receiver was only busy, so it uses none. The timeout still holds.</summary>
    Free,

    /// <summary>Another attempt would fail in the same way.</summary>
    Never,
}

/// <summary>How one attempt at a command ended.</summary>
internal sealed record Outcome(RawJson Result, bool Failed)
{
    public const string CancelledCode = "cancelled";
    public const string TimeoutCode = "timeout";

    public Retry Retry { get; init; }

    /// <summary>The least time before another attempt, if the receiver named one.</summary>
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>A result is a failure if it has a top-level <c>error</c> that is not null, false or empty.</summary>
    public static Outcome Of(JsonElement? result) =>
        result is { } value ? new Outcome(RawJson.From(value), HasError(value)) : new Outcome(RawJson.Null, false);

    /// <summary>One of Wakeline's own failures.</summary>
    public static Outcome Failure(string code, string message) =>
        new(RawJson.Of(new { error = message.Replace('\0', '\uFFFD'), code }), Failed: true);

    /// <summary>A workflow's trigger could not take the command. Another attempt would meet the same fault.</summary>
    public static Outcome TriggerFailure(string message) =>
        Failure("trigger_failed", message) with { Retry = Retry.Never };

    /// <summary>Whether a field makes a failure. Its key is not decoded, so it need not be valid Unicode.</summary>
    public static bool IsError(JsonProperty field) =>
        JsonMarshal.GetRawUtf8PropertyName(field).SequenceEqual("error"u8) && HasContent(field.Value);

    public static bool IsCancellation(RawJson result) =>
        result.ToElement() is { ValueKind: JsonValueKind.Object } failure
        && failure.TryGetProperty("code", out var code)
        && code.ToString() == CancelledCode;

    private static bool HasError(JsonElement result) =>
        result.ValueKind == JsonValueKind.Object && result.TryGetProperty("error", out var error) && HasContent(error);

    private static bool HasContent(JsonElement error) => error.ValueKind switch
    {
        JsonValueKind.Null or JsonValueKind.False => false,
        JsonValueKind.String => !error.ValueEquals(""),
        JsonValueKind.Array => error.GetArrayLength() > 0,
        JsonValueKind.Object => error.GetPropertyCount() > 0,
        _ => true,
    };
}
