using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Semver;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Packages;

/// <summary>A package's <c>wakeline-package.json</c>. Its paths are relative to the package, with slashes.</summary>
internal sealed partial record PackageManifest(string Name, SemVersion Version, string Sdk)
{
    public const string FileName = "wakeline-package.json";

    public const string NameRule =
        "Use lower-case letters, digits, dots, dashes and underscores, as in acme-nodes or @acme/nodes.";

    /// <summary>The range for a new package: this SDK, and any later one that only adds to it.</summary>
    public static string CurrentSdkRange => $"^{NodeSdk.Version}";

    public string? Description { get; init; }

    public string? Icon { get; init; }

    public string? Assembly { get; init; }

    /// <summary>The files of the declarative nodes.</summary>
    public IReadOnlyList<string> Nodes { get; init; } = [];

    /// <summary>The files of the declarative credentials.</summary>
    public IReadOnlyList<string> Credentials { get; init; } = [];

    /// <summary>The folder of the translations, whether or not there is one.</summary>
    public string Translations { get; init; } = "translations";

    public bool FitsThisSdk => SemVersionRange.ParseNpm(Sdk).Contains(SemVersion.Parse(NodeSdk.Version));

    public static bool IsName(string name) => name.Length <= 214 && NamePattern().IsMatch(name);

    /// <summary>Fields that it does not know are let be, since a later SDK may have added them.</summary>
    /// <exception cref="PackageException">It is missing or wrong.</exception>
    public static PackageManifest Read(PackageFiles files)
    {
        var json = files.Has(FileName) ? files.ReadJson(FileName) : throw new PackageException(
            PackageCode.Unreadable, null, $"It has no {FileName}, so it is not a node package.");
        try
        {
            return Read(new Fields(
                json as JsonObject ?? throw new WorkflowFormatException("The manifest must be a JSON object."), ""));
        }
        catch (WorkflowFormatException problem)
        {
            throw new PackageException(PackageCode.InvalidManifest, FileName, problem.Message);
        }
    }

    private static PackageManifest Read(Fields fields)
    {
        var manifest = new PackageManifest(ReadName(fields), ReadVersion(fields), ReadRange(fields));
        return manifest with
        {
            Description = fields.Text("description"),
            Icon = ReadPath(fields, "icon"),
            Assembly = ReadPath(fields, "assembly"),
            Nodes = ReadPaths(fields, "nodes"),
            Credentials = ReadPaths(fields, "credentials"),
            Translations = ReadPath(fields, "translations") ?? manifest.Translations,
        };
    }

    private static string ReadName(Fields fields)
    {
        var name = fields.RequiredText("name");
        return IsName(name) ? name : throw new WorkflowFormatException($"\"name\" cannot be \"{name}\". {NameRule}");
    }

    private static SemVersion ReadVersion(Fields fields)
    {
        var text = fields.RequiredText("version").Trim();
        return SemVersion.TryParse(text, SemVersionStyles.AllowV, out var version)
            ? version
            : throw new WorkflowFormatException($"\"version\" is \"{text}\". Give a SemVer version such as 1.0.0.");
    }

    private static string ReadRange(Fields fields)
    {
        var text = fields.RequiredText("sdk").Trim();
        return SemVersionRange.TryParseNpm(text, out _)
            ? text
            : throw new WorkflowFormatException($"\"sdk\" is \"{text}\". Give a range such as {CurrentSdkRange}.");
    }

    private static string? ReadPath(Fields fields, string name) =>
        fields.Text(name) is { Length: > 0 } text ? Inside(name, text) : null;

    private static string[] ReadPaths(Fields fields, string name) =>
    [
        .. fields.Array(name)
            .Select((entry, index) => Inside($"{name}[{index}]", Js.AsString(entry) ?? Js.Stringify(entry) ?? ""))
            .Distinct(),
    ];

    private static string Inside(string field, string text) =>
        PackagePath.Normalize(text) ?? throw new WorkflowFormatException(
            $"\"{field}\" is \"{text}\", which is not a path inside the package. Give it relative to the manifest.");

    [GeneratedRegex(@"^(@[a-z0-9][a-z0-9._-]*/)?[a-z0-9][a-z0-9._-]*\z")]
    private static partial Regex NamePattern();
}
