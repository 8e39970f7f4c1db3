using System.Text.Json.Nodes;
using Semver;
using static Wakeline.Workflows.Packages.PackageProblem;

namespace Wakeline.Workflows.Packages.Linting;

/// <summary>What a manifest that loads can still get wrong.</summary>
internal static class ManifestLint
{
    private const string File = PackageManifest.FileName;

    private static readonly string[] Known =
    [
        "name", "version", "sdk", "description", "icon", "assembly", "nodes", "credentials", "translations",
        "author", "license", "homepage", "repository", "keywords", "$schema",
    ];

    public static IEnumerable<PackageProblem> Check(NodePackage package)
    {
        var (manifest, files) = (package.Manifest, package.Files);
        var json = files.ReadJson(File)!.AsObject();
        foreach (var name in json.Select(field => field.Key).Except(Known))
        {
            var message = $"\"{name}\" is not read. The fields are: {string.Join(", ", Known)}.";
            yield return Warning(PackageCode.InvalidManifest, File, message);
        }

        if (string.IsNullOrWhiteSpace(manifest.Description))
        {
            yield return Warning(PackageCode.Undocumented, File, "It has no \"description\". Say what it is for.");
        }

        if (SemVersionRange.ParseNpm(manifest.Sdk).Contains(new SemVersion(int.MaxValue, 0, 0)))
        {
            var message = "\"sdk\" has no upper end, so it would load on an SDK that breaks it. "
                + $"Use {PackageManifest.CurrentSdkRange}.";
            yield return Warning(PackageCode.InvalidManifest, File, message);
        }

        if (json["translations"] is not null && !files.Under(manifest.Translations).Any())
        {
            var message = $"\"translations\" names {manifest.Translations}, which has no files. Correct or remove it.";
            yield return Warning(PackageCode.MissingFile, File, message);
        }

        foreach (var link in files.Links)
        {
            yield return Warning(PackageCode.UnusedFile, link, "Symbolic links are not followed. Copy the file in.");
        }

        var used = package.Descriptions.SelectMany(node => node.Credentials).Select(use => use.Type).ToHashSet();
        foreach (var file in manifest.Credentials)
        {
            if (Js.AsString((files.ReadJson(file) as JsonObject)?["name"]) is { } type && !used.Contains(type))
            {
                var message = $"No node uses the credential {type}. List it in a node, or remove it.";
                yield return Warning(PackageCode.UnusedFile, file, message);
            }
        }
    }
}
