using System.Net;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Packages.Linting;

/// <summary>Finds what the console would pass over in an editor's markup. The console itself keeps it safe.</summary>
internal static partial class EditorLint
{
    private const RegexOptions Linear =
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.NonBacktracking;

    public static IEnumerable<PackageProblem> Check(NodePackage package, NodeDescription node)
    {
        if (package.Assets.EditorFileOf(node) is not { } page)
        {
            return [];
        }

        var faults =
            from tag in Tag().Matches(package.Files.ReadText(page))
            let element = tag.Groups["element"].Value.ToLowerInvariant()
            from attribute in Attribute().Matches(tag.Groups["attributes"].Value)
            let name = attribute.Groups["name"].Value.ToLowerInvariant()
            let value = WebUtility.HtmlDecode(attribute.Groups["value"].Value.Trim('"', '\''))
            select FindFault(package, node, (element, name), value);
        return faults.OfType<string>().Distinct()
            .Select(fault => PackageProblem.Warning(PackageCode.InvalidEditor, page, fault));
    }

    private static string? FindFault(NodePackage package, NodeDescription node, (string, string) place, string value) =>
        place switch
        {
            (_, "data-output-value") when value.Split('.', '[')[0] is var name && !Declares(package, node, name) =>
                $"data-output-value names \"{name}\", which is no parameter of the node. Correct it, or declare it.",
            (_, "data-hide-if-attached") when !value.Split(',').All(PortSelector().IsMatch) =>
                $"data-hide-if-attached is \"{value}\". Write input[name=NAME] or output[name=NAME].",
            ("img" or "script", "src") or ("link", "href") when !IsAtHand(package, node, value) =>
                $"\"{value}\" is not loaded, since it is no file in the editor's folder. Put it there.",
            (_, ['o', 'n', ..] handler) => $"{handler} never runs. Add the listener in a script.",
            _ => null,
        };

    private static bool Declares(NodePackage package, NodeDescription node, string name) =>
        package.Descriptions.Any(each => each.Type == node.Type && each.Parameters.Any(one => one.Name == name));

    private static bool IsAtHand(NodePackage package, NodeDescription node, string address) =>
        address.StartsWith("data:image/", StringComparison.Ordinal)
        || package.Assets.EditorFileOf(node, Uri.UnescapeDataString(address.Split('?', '#')[0])) is not null;

    /// <summary>Comments and scripts are matched whole, so that what looks like a tag in them is not.</summary>
    [GeneratedRegex(
        """<!--.*?-->|<(?<element>script)(?<attributes>[^>]*)>.*?</script|"""
        + """<(?<element>[a-z]\w*)(?<attributes>(?:"[^"]*"|'[^']*'|[^>"'])*)>""",
        Linear)]
    private static partial Regex Tag();

    [GeneratedRegex("""(?<name>[\w-]+)\s*=\s*(?<value>"[^"]*"|'[^']*'|\S+)""", Linear)]
    private static partial Regex Attribute();

    [GeneratedRegex(@"^\s*(input|output)\[name=[^\]]+\]\s*$")]
    private static partial Regex PortSelector();
}
