using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Workflows;

/// <summary>A service answered with a status that is not a success. The message says so in plain words.</summary>
/// <remarks>Its details are the <c>httpCode</c> and the <c>body</c>.</remarks>
public sealed class ServiceException : NodeException
{
    private const int ExcerptLength = 300;

    // Where services put their own words: the most telling first.
    private static readonly string[] MessagePaths =
    [
        "error.message", "error_description", "errors[0].message", "errors[0].detail", "errors[0]", "message",
        "errorMessage", "error_message", "detail", "detail[0].msg", "description", "title", "error", "msg",
    ];

    /// <summary>Words a reply as what happened, what the service said of it, and what to do.</summary>
    /// <param name="reply">The reply, with its secrets hidden.</param>
    /// <param name="service">What people call the service. Without it, the reply's address is named.</param>
    /// <param name="remedy">A sentence on what to do, in place of the usual one for the status.</param>
    /// <param name="said">The service's own words, if they are not in one of the usual places.</param>
    public ServiceException(HttpReply reply, string? service = null, string? remedy = null, string? said = null)
        : base(Describe(reply, service ?? reply.Address, remedy, said))
    {
        Status = reply.Status;
        Details = new() { ["httpCode"] = Js.Format(reply.Status), ["body"] = ReadBody(reply) };
    }

    /// <summary>The reply's status code.</summary>
    public int Status { get; }

    private static string Describe(HttpReply reply, string service, string? remedy, string? said)
    {
        var (what, usualRemedy) = Explain(reply.Status);
        var quote = Shorten(said ?? FindMessage(ReadBody(reply))) is [_, ..] words ? $": {words}" : "";
        var tries = reply.Retries > 0 ? $", after {reply.Retries + 1} tries" : "";
        var rest = Waits.RetryAfter(reply, DateTimeOffset.UtcNow) is { } wait
            ? $" It asks for a rest of {Js.Format(Math.Ceiling(wait.TotalSeconds))} s."
            : "";
        var stop = quote is [.., '.' or '!' or '?' or '…'] ? "" : ".";
        return $"{service} {what} ({reply.Status}{tries}){quote}{stop}{rest} {remedy ?? usualRemedy}";
    }

    private static (string What, string Remedy) Explain(int status) => status switch
    {
        < 400 => ("answered with a redirect", "Check the address."),
        401 => ("did not accept the credential", "Check that it is right and has not expired."),
        402 => ("asks for payment", "Check the account's plan and balance."),
        403 => ("does not allow this", "Check the credential's permissions."),
        404 or 410 => ("did not find what was asked for", "Check the id or the address."),
        408 or 504 => ("ran out of time", "Try again later, or ask for less at a time."),
        409 or 412 => ("reports a conflict", "Check whether it exists already, or was changed meanwhile."),
        413 => ("finds the request too large", "Send less at a time."),
        429 => ("is getting too many requests", "Set a lower rate limit on the credential, or try again later."),
        502 or 503 => ("is not available", "Try again later."),
        < 500 => ("refused the request", "Check the node's parameters."),
        _ => ("had an error of its own", "Try again later."),
    };

    private static JsonNode? ReadBody(HttpReply reply) =>
        Encoding.UTF8.GetString(reply.Body.Span).TrimStart('\uFEFF') is var text && Js.TryParse(text, out var json)
            ? json
            : text;

    /// <summary>A page of HTML or a file says nothing that fits in a message.</summary>
    private static string FindMessage(JsonNode? body) => Js.AsString(body)?.Trim() is { } text
        ? text.StartsWith('<') || text.AsSpan().ContainsAny('\0', '\uFFFD') ? "" : text
        : MessagePaths.Select(path => Js.AsString(FieldPath.Get(body, path))).FirstOrDefault(one => one is [_, ..])
            ?? (body is null or JsonObject { Count: 0 } ? "" : Js.Stringify(body));

    private static string Shorten(string text) => Excerpt.Of(text, ExcerptLength).ReplaceLineEndings(" ").Trim();
}
