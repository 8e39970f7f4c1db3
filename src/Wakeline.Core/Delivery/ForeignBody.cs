using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Input;
using Wakeline.Workflows;

namespace Wakeline.Core.Delivery;

/// <summary>
/// Turns the body of a reply or a callback into a result. Its sender may never try again, so nothing is refused and
/// nothing is lost: JSON stays JSON, other text becomes a string, and other bytes become <c>{"base64": …}</c>.
/// </summary>
internal static class ForeignBody
{
    static ForeignBody() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Outcome ToOutcome(ReadOnlySpan<byte> body, string? charset, bool mayBeJson = true)
    {
        var utf8 = JsonBody.ToUtf8(body);
        if (!Utf8.IsValid(utf8) && FindEncoding(charset) is { } encoding)
        {
            utf8 = Encoding.UTF8.GetBytes(encoding.GetString(body));
        }

        if (!Utf8.IsValid(utf8) || utf8.Contains((byte)0))
        {
            return new Outcome(RawJson.Of(new { base64 = Convert.ToBase64String(body) }), Failed: false);
        }

        if (!mayBeJson || !JsonBody.TryParse(utf8, out var json))
        {
            return new Outcome(utf8.IsEmpty && mayBeJson ? RawJson.Null : AsText(utf8), Failed: false);
        }

        if (StorableJson.FindFlaw(json) is null)
        {
            return Outcome.Of(json);
        }

        // JSON that jsonb cannot hold is kept as its text.
        var failed = json.ValueKind == JsonValueKind.Object && json.EnumerateObject().Any(Outcome.IsError);
        return new Outcome(AsText(utf8), failed);
    }

    /// <summary>The same for what a workflow has made, which may also hold what jsonb cannot.</summary>
    public static Outcome ToOutcome(JsonNode? value) =>
        ToOutcome(Encoding.UTF8.GetBytes(Js.Stringify(value)), charset: null);

    private static RawJson AsText(ReadOnlySpan<byte> utf8) => RawJson.Of(Encoding.UTF8.GetString(utf8));

    private static Encoding? FindEncoding(string? charset)
    {
        try
        {
            return charset is not null && Encoding.GetEncoding(charset.Trim('"')) is not UTF8Encoding and var other
                ? other
                : null;
        }
        catch (Exception problem) when (problem is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
