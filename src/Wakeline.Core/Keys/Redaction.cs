using System.Text;
using System.Text.RegularExpressions;
using Wakeline.Core.Channels;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Workflows;
using Timer = Wakeline.Core.Timers.Timer;

namespace Wakeline.Core.Keys;

/// <summary>Takes out of what a key reads the secrets with which it could do more than it may.</summary>
internal static partial class Redaction
{
    private const string Hidden = "***";

    public static Timer Redact(this ApiKey key, Timer timer) => timer with { Target = key.Redact(timer.Target) };

    public static Channel Redact(this ApiKey key, Channel channel) =>
        channel.Handler is { } handler ? channel with { Handler = key.Redact(handler) } : channel;

    /// <summary>Adds its target. That cannot be changed, so not even an admin needs the values of headers.</summary>
    public static FanOut Show(this ApiKey key, FanOut fanOut) => fanOut with
    {
        ShownTarget = fanOut.Target is WebhookTarget webhook ? key.Redact(WithoutValues(webhook)) : fanOut.Target,
    };

    /// <summary>Static data is where nodes keep tokens, and the secrets of the webhooks that they register.</summary>
    public static StoredWorkflow Redact(this ApiKey key, StoredWorkflow workflow) =>
        key.IsAdmin ? workflow : workflow with { StaticData = null };

    /// <summary>
    /// A callback or resume URL lets whoever has it answer. They travel inside commands, results and outputs, so
    /// they are looked for in the whole of a reply. Workers and agents are sent them in order to use them.
    /// </summary>
    public static byte[] RedactReply(this ApiKey key, byte[] json) => key.Scope == KeyScope.ReadOnly
        ? Encoding.UTF8.GetBytes(HideUrlTokens(Encoding.UTF8.GetString(json)))
        : json;

    public static string HideUrlTokens(string text) => UrlToken().Replace(text, $"${{route}}{Hidden}");

    // The path of a webhook's URL is often its only password.
    private static Target Redact(this ApiKey key, Target target) =>
        key.IsAdmin || target is not WebhookTarget webhook ? target : WithoutValues(webhook) with
        {
            Url = new Uri(webhook.Url) is var url && key.ReachesHost(url)
                ? webhook.Url
                : $"{url.GetLeftPart(UriPartial.Authority)}/{Hidden}",
        };

    private static WebhookTarget WithoutValues(WebhookTarget webhook) =>
        webhook with { Headers = webhook.Headers.ToDictionary(header => header.Key, _ => Hidden) };

    // A slash may be percent-encoded, or escaped in JSON that is itself inside text.
    [GeneratedRegex(@"(?<route>(callbacks|-waiting(\\*/|%2[Ff])[0-9]+)(\\*/|%2[Ff]))[A-Za-z0-9_-]{32,}")]
    private static partial Regex UrlToken();
}
