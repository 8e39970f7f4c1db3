using System.Text.Json.Nodes;
using Wakeline.Workflows.Checkpoints;

namespace Wakeline.Workflows.RateLimits;

/// <summary>How far one request has got, in a form that outlasts a pause. It holds nothing of the request.</summary>
internal sealed class Exchange
{
    public required DateTimeOffset StartedAt { get; init; }

    public int Retries { get; set; }

    /// <summary>The retries that count towards <see cref="SendRules.MaxRetries"/>.</summary>
    public int Failures { get; set; }

    /// <summary>When it may next be sent; null if that has not been thought about.</summary>
    public DateTimeOffset? NotBefore { get; set; }

    /// <summary>The last reply, once there will be no other.</summary>
    public HttpReply? Reply { get; private set; }

    /// <summary>Why there will be no reply.</summary>
    public HttpCallException? Failure { get; set; }

    public static Exchange Read(JsonNode saved) => new()
    {
        StartedAt = saved.Time("startedAt")!.Value,
        Retries = saved.Int("retries"),
        Failures = saved.Int("failures"),
        NotBefore = saved.Time("notBefore"),
        Failure = saved["failure"] is { } failure ? new(failure.Text("code")!, failure.Text("message")!) : null,
        Reply = saved["reply"] is { } reply ? ReadReply(reply) with { Retries = saved.Int("retries") } : null,
    };

    public void Finish(HttpReply reply, DateTimeOffset now) =>
        Reply = reply with { Retries = Retries, Elapsed = now - StartedAt };

    public JsonObject ToJson() => new()
    {
        ["startedAt"] = StartedAt.ToString("O"),
        ["retries"] = Retries,
        ["failures"] = Failures,
        ["notBefore"] = NotBefore?.ToString("O"),
        ["failure"] = Failure is null
            ? null
            : new JsonObject { ["code"] = Failure.Code, ["message"] = Failure.Message },
        ["reply"] = Reply is null ? null : new JsonObject
        {
            ["address"] = Reply.Address,
            ["elapsed"] = Reply.Elapsed.TotalMilliseconds,
            ["status"] = Reply.Status,
            ["reason"] = Reply.Reason,
            ["headers"] = new JsonArray(
                [.. Reply.Headers.SelectMany(header => header, (header, value) => new JsonArray(header.Key, value))]),
            ["body"] = Convert.ToBase64String(Reply.Body.Span),
        },
    };

    private static HttpReply ReadReply(JsonNode saved) => new(
        saved.Text("address")!,
        saved.Int("status"),
        saved.Text("reason")!,
        saved["headers"]!.AsArray().ToLookup(header => Js.ToText(header![0]), header => Js.ToText(header![1])),
        Convert.FromBase64String(saved.Text("body")!))
    {
        Elapsed = saved.Milliseconds("elapsed"),
        IsReplayed = true,
    };
}
