using System.Text;

namespace Wakeline.Nodes.Webhook;

/// <summary>Makes the answers of webhooks. Header names are in lower case.</summary>
internal static class Replies
{
    public const string ContentType = "content-type";

    private static readonly Dictionary<string, string> NoHeaders = [];
    private static readonly Dictionary<string, string> AsHtml = new() { [ContentType] = "text/html; charset=utf-8" };
    private static readonly Dictionary<string, string> AsJson =
        new() { [ContentType] = "application/json; charset=utf-8" };

    /// <summary>The option that <see cref="ReadHeaders"/> reads.</summary>
    public static Parameter HeadersOption { get; } = Parameter.FixedCollection(
        "responseHeaders",
        Parameter.Rows("entries", Parameter.Text("name"), Parameter.Text("value")));

    public static WebhookReply Empty(int status) => new(status, NoHeaders, default);

    public static WebhookReply Html(int status, string text) => new(status, AsHtml, Encoding.UTF8.GetBytes(text));

    /// <summary>Text is sent as HTML, as n8n does, null as nothing, and any other value as JSON.</summary>
    public static WebhookReply Of(int status, JsonNode? value) => value switch
    {
        null => new(status, AsJson, default),
        _ when Js.AsString(value) is { } text => Html(status, text),
        _ => new(status, AsJson, Encoding.UTF8.GetBytes(Js.Stringify(value))),
    };

    public static WebhookReply File(int status, BinaryData file) =>
        Empty(status).With(ContentType, file.MimeType) with { Body = file.Content };

    public static WebhookReply Redirect(int status, string url) =>
        Empty(status).With("location", url.Trim().Replace(" ", "%20"));

    public static WebhookReply Error(int status, string message) =>
        Of(status, new JsonObject { ["code"] = status, ["message"] = message });

    public static WebhookReply With(this WebhookReply reply, string name, string value) =>
        reply.With([new(name, value)]);

    /// <summary>The same reply with more headers, which replace those of the same name.</summary>
    /// <exception cref="NodeException">A name or a value cannot be sent.</exception>
    public static WebhookReply With(this WebhookReply reply, IReadOnlyList<KeyValuePair<string, string>> headers)
    {
        if (headers.Count == 0)
        {
            return reply;
        }

        var all = new Dictionary<string, string>(reply.Headers);
        foreach (var (name, value) in headers)
        {
            all[CheckName(name)] = Spell(name, value);
        }

        return reply with { Headers = all };
    }

    public static IReadOnlyList<KeyValuePair<string, string>> ReadHeaders(Parameters options) =>
        options.Rows("responseHeaders.entries") is { Count: > 0 } rows
            ?
            [
                .. from row in rows
                   let name = row.Text("name").Trim().ToLowerInvariant()
                   where name != ""
                   select KeyValuePair.Create(name, row.Text("value")),
            ]
            : [];

    public static int CheckStatus(int status) => status is >= 200 and <= 599
        ? status
        : throw new NodeException($"The response code is {status}. Use one from 200 to 599.");

    private static string CheckName(string name) =>
        name.All(letter => char.IsAsciiLetterOrDigit(letter) || "!#$%&'*+-.^_`|~".Contains(letter))
            ? name
            : throw new NodeException($"\"{name}\" cannot be a header's name. Use letters, digits and hyphens.");

    /// <summary>A header carries only ASCII, so other characters are spelled as they are in a URL.</summary>
    private static string Spell(string name, string value)
    {
        if (value.Any(letter => char.IsControl(letter) && letter != '\t'))
        {
            throw new NodeException($"The header \"{name}\" has a line break or control character in it. Remove that.");
        }

        return Ascii.IsValid(value)
            ? value
            : string.Concat(value.EnumerateRunes().Select(rune => rune.IsAscii ? $"{rune}" : Escape(rune)));

        static string Escape(Rune rune) => Uri.EscapeDataString(rune.ToString());
    }
}
