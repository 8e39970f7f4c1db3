using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Wakeline.Core.Input;
using Wakeline.Core.Outbound;

namespace Wakeline.Core.Channels;

/// <summary>The channel that a target's commands go on, and who takes them if no worker does.</summary>
internal sealed record Route(string Channel, string EventType, Target? Handler);

/// <summary>Where a fan-out's children, a timer's firings or a channel's commands go.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(ChannelTarget), "channel")]
[JsonDerivedType(typeof(WebhookTarget), "webhook")]
[JsonDerivedType(typeof(CurlTarget), "curl")]
internal abstract record Target
{
    public static Target Read(Field field) => Read(field, "channel", "webhook");

    public static Target ReadHandler(Field field) => Read(field, "webhook", "curl");

    public RawJson ToJson() => RawJson.Of(this);

    /// <summary>
    /// Deliveries are queued per destination, or per <paramref name="owner"/> if one is given, so that a slow receiver
    /// or a large fan-out holds up nobody else.
    /// </summary>
    public Route Route(Guid? owner = null)
    {
        if (this is ChannelTarget channel)
        {
            return new Route(channel.Channel, channel.EventType, null);
        }

        var queue = owner?.ToString()
            ?? Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(ToJson().Text)), 0, 8);
        return new Route(ChannelName.InternalPrefix + queue, NewCommand.DefaultEventType, this);
    }

    private static Target Read(Field field, params string[] allowed)
    {
        var type = field.Object([.. field.Properties().Select(property => property.Name)]).Required("type");
        return type.Text() switch
        {
            "workflow" => throw new RefusalException(
                Refusal.NotAllowed, "not_implemented", "Workflow targets are not implemented yet.", type.Path),
            var name when !allowed.Contains(name) => throw type.Expected(string.Join(" or ", allowed)),
            "channel" => ChannelTarget.From(field.Object("type", "channel", "eventType")),
            "webhook" => WebhookTarget.From(field.Object("type", "url", "headers", "awaitCallback")),
            _ => CurlTarget.From(field),
        };
    }
}

internal sealed record ChannelTarget(string Channel, string EventType) : Target
{
    public static ChannelTarget From(Fields fields) => new(
        ChannelName.Read(fields.Required("channel")),
        fields["eventType"]?.Name(NewCommand.MaxEventTypeLength) ?? NewCommand.DefaultEventType);
}

/// <summary>Reads each command as a curl command line and makes its request.</summary>
internal sealed record CurlTarget : Target
{
    public static CurlTarget From(Field field)
    {
        field.Object("type");
        return new CurlTarget();
    }
}

internal sealed record WebhookTarget(string Url, IReadOnlyDictionary<string, string> Headers, bool AwaitCallback) : Target
{
    // A target is stored with each of its commands.
    private const int MaxLength = 8192;

    private static readonly string[] OwnHeaders = ["callbackurl", "webhook-id", "webhook-timestamp", "webhook-signature"];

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
