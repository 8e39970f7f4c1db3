using System.Text.RegularExpressions;
using Wakeline.Workflows;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Authoring;

/// <summary>The files of a new project. In their names and texts, each <c>__word__</c> is filled in.</summary>
internal sealed partial class ProjectTemplate(string package, string node)
{
    /// <summary>Tells a project where the tool is, beside which the SDK lies.</summary>
    public const string HomeVariable = "WAKELINE_HOME";

    private readonly Dictionary<string, string> _words = new()
    {
        ["package"] = package,
        ["node"] = node,
        ["title"] = Parameter.ToWords(node.Replace('-', ' ')),
        ["Project"] = ToIdentifier(package),
        ["Class"] = $"{ToIdentifier(node)}Node",
        ["sdk"] = PackageManifest.CurrentSdkRange,
        ["home"] = MsBuildSpecial().Replace(AppContext.BaseDirectory, special => $"%{(int)special.Value[0]:X2}"),
    };

    /// <summary>Gives the files' paths in the folder.</summary>
    public List<string> WriteTo(string folder)
    {
        var template = new ResourceFiles(typeof(ProjectTemplate).Assembly, "template/");
        var paths = template.Paths.Order(StringComparer.Ordinal).ToList();
        foreach (var path in paths)
        {
            var file = new FileInfo(Path.Combine(folder, Fill(path)));
            file.Directory!.Create();
            File.WriteAllText(file.FullName, Fill(template.ReadText(path)));
        }

        return paths.ConvertAll(Fill);
    }

    private static string ToIdentifier(string name)
    {
        var words = name.Split(['@', '/', '.', '-', '_'], StringSplitOptions.RemoveEmptyEntries);
        var joined = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

        // A namespace or class of one of these names would hide a type that the template uses.
        return char.IsAsciiDigit(joined[0]) || joined is "Item" or "Node" or "Parameter" or "Json" or "Assert"
            ? $"My{joined}"
            : joined;
    }

    [GeneratedRegex("__([A-Za-z]+)__")]
    private static partial Regex Word();

    [GeneratedRegex("[%$@;'?*&<>\"]")]
    private static partial Regex MsBuildSpecial();

    private string Fill(string text) => Word().Replace(text, word => _words[word.Groups[1].Value]);
}
