using System.Net;

namespace Wakeline.Core.Outbound;

/// <summary>The network policy refused every address of a host.</summary>
internal sealed class AddressRefusedException(string host, IPAddress address)
    : Exception($"The host {host} is at {address}, which is not a public address. "
        + $"To allow it, add it to {NetworkPolicy.Setting}.");

/// <summary>Which addresses Wakeline may connect to for a user: public ones, and those allowed by name.</summary>
internal sealed class NetworkPolicy(IReadOnlyList<IPNetwork> allowed)
{
    public const string Setting = "WAKELINE_ALLOW_NETWORKS";

    private static readonly IPNetwork[] Loopback = Networks("127.0.0.0/8", "::1/128");

    private static readonly IPNetwork[] Private =
        Networks("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10", "fc00::/7");

    private static readonly IPNetwork[] Restricted =
    [
        .. Loopback,
        .. Private,
        .. Networks("169.254.0.0/16", "fe80::/10", "fec0::/10"), // link-local and site-local
        .. Networks("0.0.0.0/8", "::/96"), // this host
        .. Networks("192.0.0.0/24", "198.18.0.0/15", "64:ff9b:1::/48", "2001::/32"), // for protocols and tunnels
        .. Networks("224.0.0.0/3", "ff00::/8"), // multicast and reserved
        .. Networks("168.63.129.16/32"), // Azure's platform endpoint, which looks public
    ];

    private static readonly IPNetwork Nat64 = IPNetwork.Parse("64:ff9b::/96");
    private static readonly IPNetwork SixToFour = IPNetwork.Parse("2002::/16");

    public static NetworkPolicy PublicOnly { get; } = new([]);

    /// <summary>Reads addresses, CIDR ranges and the words loopback and private, between commas or spaces.</summary>
    public static NetworkPolicy Parse(string text) =>
        new([.. text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).SelectMany(ParseEntry)]);

    public bool Allows(IPAddress address)
    {
        var real = Unwrap(address);
        return !Restricted.Any(network => network.Contains(real)) || allowed.Any(network => network.Contains(real));
    }

    /// <summary>The host's allowed addresses. Connect to these, for the name may resolve otherwise next time.</summary>
    public async Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancel)
    {
        var found = IPAddress.TryParse(host, out var literal)
            ? [literal]
            : await Dns.GetHostAddressesAsync(host, cancel);
        var usable = Array.FindAll(found, Allows);
        return usable.Length == 0 && found.Length > 0 ? throw new AddressRefusedException(host, found[0]) : usable;
    }

    // An IPv4 address can travel inside an IPv6 one.
    private static IPAddress Unwrap(IPAddress address) => address switch
    {
        { IsIPv4MappedToIPv6: true } => address.MapToIPv4(),
        _ when Nat64.Contains(address) => new IPAddress(address.GetAddressBytes().AsSpan(12, 4)),
        _ when SixToFour.Contains(address) => new IPAddress(address.GetAddressBytes().AsSpan(2, 4)),
        _ => address,
    };

    private static IPNetwork[] ParseEntry(string entry) => entry.ToLowerInvariant() switch
    {
        "loopback" or "localhost" => Loopback,
        "private" => Private,
        _ when IPNetwork.TryParse(entry, out var network) => [network],
        _ when IPAddress.TryParse(entry, out var address) => [new(address, address.GetAddressBytes().Length * 8)],
        _ => throw new FormatException(
            $"\"{entry}\" is not an address, a range such as 10.0.0.0/8, or one of the words loopback and private."),
    };

    private static IPNetwork[] Networks(params string[] ranges) => Array.ConvertAll(ranges, IPNetwork.Parse);
}
