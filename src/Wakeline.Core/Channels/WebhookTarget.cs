using Wakeline.Core.Input;
using Wakeline.Core.Outbound;

namespace Wakeline.Core.Channels;

internal sealed record WebhookTarget(string Url, IReadOnlyDictionary<string, string> Headers, bool AwaitCallback)
    : Target
{
    // A target is stored with each of its commands.
    private const int MaxLength = 8192;

    private static readonly string[] OwnHeaders =
        ["callbackurl", "webhook-id", "webhook-timestamp", "webhook-signature"];

    public static WebhookTarget From(Fields fields) => new(
        ReadUrl(fields.Required("url")),
        fields["headers"] is { } headers ? ReadHeaders(headers) : [],
        fields["awaitCallback"]?.Boolean() ?? false);

    private static string ReadUrl(Field field)
    {
        var text = field.Name(MaxLength).Trim();
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw field.Expected("an http or https URL");
        }

        return url.UserInfo == "" ? text : throw field.Invalid("must not hold a login. Use an Authorization header.");
    }

    private static Dictionary<string, string> ReadHeaders(Field field)
    {
        if (field.Value.GetRawText().Length > MaxLength)
        {
            throw field.Invalid($"is over {MaxLength} characters.");
        }

        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, header) in field.Properties())
        {
            var value = header.TextOrJson();
            var complaint = name switch
            {
                _ when !HeaderRules.IsToken(name) => "is not a valid header name.",
                _ when !HeaderRules.IsValue(value) => "must not hold line breaks or other control characters.",
                _ when HeaderRules.IsManaged(name) || OwnHeaders.Contains(name, StringComparer.OrdinalIgnoreCase) =>
                    "is a header that Wakeline sets itself.",
                _ => headers.TryAdd(name, value) ? null : "is given twice.",
            };
            if (complaint is not null)
            {
                throw header.Invalid(complaint);
            }
        }

        return headers;
    }
}
