using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>The hosts to which a credential's owner lets it be sent.</summary>
internal sealed class AllowedDomains(Secrets fields)
{
    private const string Mode = "allowedHttpRequestDomains";

    private readonly string[] _patterns = fields[Mode] switch
    {
        "" or "all" => ["*"],
        "domains" => fields["allowedDomains"].Split([',', ' ', '\n'], StringSplitOptions.RemoveEmptyEntries),
        _ => [],
    };

    public static IReadOnlyList<Parameter> Fields { get; } =
    [
        Options(Mode, "all", ["all", "domains", "none"]),
        Text("allowedDomains").Required().When(Mode, "domains")
            .Described("Hosts between commas. *.example.com stands for every host below example.com."),
    ];

    public void Check(Uri url)
    {
        if (!_patterns.Any(pattern => Matches(pattern, url.Host) || Matches(pattern, url.IdnHost)))
        {
            throw new NodeException(
                $"The credential may not be sent to {url.Host}. Change the URL, or the credential's \"{Mode}\" and "
                + "\"allowedDomains\".");
        }
    }

    private static bool Matches(string pattern, string host) => pattern is "*" or ['*', '.', ..]
        ? host.EndsWith(pattern[1..], StringComparison.OrdinalIgnoreCase)
        : host.Equals(pattern, StringComparison.OrdinalIgnoreCase);
}
