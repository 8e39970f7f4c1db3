using System.Net;
using System.Text.RegularExpressions;

namespace Wakeline.Nodes.Webhook;

/// <summary>The rules about where a request comes from: its address, its program and its page's origin.</summary>
internal static partial class Callers
{
    public static Refusal? Refuse(WebhookRequest request, Parameters options)
    {
        if (options.TextList("ipWhitelist") is { Count: > 0 } allowed && !IsListed(request.RemoteAddress, allowed))
        {
            return new(403, "Calls from this IP address are not allowed.");
        }

        return options.Boolean("ignoreBots") && IsBot(request.Headers.GetValueOrDefault("user-agent", ""))
            ? new(403, "The User-Agent is not a browser's, and this address ignores bots.")
            : null;
    }

    /// <summary>The CORS headers for the answer, or null if no page sent the request.</summary>
    public static Dictionary<string, string>? CorsHeaders(
        WebhookRequest request, Parameters options, bool admitsSandboxedPages = false)
    {
        if (!request.Headers.TryGetValue("origin", out var origin))
        {
            return null;
        }

        var headers = new Dictionary<string, string> { ["vary"] = "Origin" };
        var allowed = options.TextList("allowedOrigins");
        if (allowed.Count > 0 && !allowed.Any(Admits) && !(admitsSandboxedPages && origin == "null"))
        {
            return headers;
        }

        Echo("origin", "access-control-allow-origin");
        if (request.Method == "OPTIONS")
        {
            // Another node may have the method that is asked about, and a call with one that none has finds no route.
            Echo("access-control-request-method", "access-control-allow-methods");
            Echo("access-control-request-headers", "access-control-allow-headers");
            headers["access-control-max-age"] = "300";
        }

        return headers;

        bool Admits(string entry) =>
            entry == "*" || entry.TrimEnd('/').Equals(origin, StringComparison.OrdinalIgnoreCase);

        void Echo(string asked, string answered)
        {
            if (request.Headers.TryGetValue(asked, out var value) && !value.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            {
                headers[answered] = value;
            }
        }
    }

    private static bool IsListed(string? caller, IReadOnlyList<string> allowed)
    {
        var networks = allowed.Select(ToNetwork).ToList();
        return IPAddress.TryParse(caller, out var address) && networks.Any(network => network.Contains(Plain(address)));
    }

    private static IPNetwork ToNetwork(string entry) =>
        IPNetwork.TryParse(entry, out var network) ? network
        : IPAddress.TryParse(entry, out var address) ? new(Plain(address), Plain(address).GetAddressBytes().Length * 8)
        : throw new NodeException($"\"ipWhitelist\" has \"{entry}\". Use IP addresses, or ranges like 10.0.0.0/8.");

    private static IPAddress Plain(IPAddress address) => address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;

    private static bool IsBot(string agent) => agent != "" && BotSigns().IsMatch(agent);

    /// <summary>Bots that begin as browsers do name their trade or an address. Cubot makes phones.</summary>
    [GeneratedRegex(
        @"^(?!Mozilla/|Opera/)|(?<!cu)bot|crawl|spider|slurp|preview|headless|lighthouse|externalhit|https?://",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BotSigns();
}
