using System.Text.RegularExpressions;
using Wakeline.Core.Input;

namespace Wakeline.Core.Keys;

/// <summary>
/// A grant of webhook hosts: <c>example.com</c>, or <c>*.example.com</c> for the hosts below it. Without a port, it
/// covers only the usual one of a URL's scheme, since another port is often another service.
/// </summary>
internal static partial class HostPattern
{
    /// <summary>Spells the host as <see cref="Uri"/> does, so that a grant is compared with what is dialled.</summary>
    public static string Read(Field field)
    {
        var form = Form().Match(field.Name().Trim());
        var (star, port) = (form.Groups["star"].Value, form.Groups["port"]);
        return form.Success
            && Uri.TryCreate($"http://{form.Groups["host"]}{port}", UriKind.Absolute, out var url)
            && (star == "" || url.HostNameType == UriHostNameType.Dns)
            && HostOf(url) is { } host
            ? $"{star}{host}{(port.Success ? $":{url.Port}" : "")}"
            : throw field.Expected("a host such as example.com, *.example.com or example.com:8443");
    }

    public static bool Covers(this string[] patterns, Uri url)
    {
        bool Fits(string pattern, string address) =>
            pattern is ['*', .. var domain] ? address.EndsWith(domain, StringComparison.Ordinal) : pattern == address;

        return HostOf(url) is { } host
            && patterns.Any(one => Fits(one, $"{host}:{url.Port}") || (url.IsDefaultPort && Fits(one, host)));
    }

    /// <summary>Null for a name that has no ASCII form, and so cannot be dialled.</summary>
    private static string? HostOf(Uri url)
    {
        try
        {
            return url.HostNameType == UriHostNameType.IPv6 ? url.Host : url.IdnHost.TrimEnd('.').ToLowerInvariant();
        }
        catch (UriFormatException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^(?<star>\*\.)?(?<host>[\w-][\w.-]*|\[[0-9A-Fa-f:.]+\])(?<port>:[0-9]+)?\z")]
    private static partial Regex Form();
}
