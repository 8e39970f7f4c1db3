using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Nodes;
using Wakeline.Workflows.Declarative;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>The files of a package, by their paths. The same spec always gives the same bytes.</summary>
internal sealed record GeneratedPackage(
    string NodeType, IReadOnlyList<string> CredentialTypes, SortedDictionary<string, string> Files)
{
    private const string IconFile = "icon.svg";

    /// <param name="api">The service.</param>
    /// <param name="package">The package's name, or null for one made from the service's.</param>
    /// <param name="version">The package's version.</param>
    /// <exception cref="WorkflowFormatException">The package could not be loaded.</exception>
    public static GeneratedPackage Of(Api api, string? package, string version)
    {
        var plain = string.Concat(api.Name.Normalize(NormalizationForm.FormD).Where(char.IsAscii).Take(60));
        var name = Names.Camel(plain, "service");
        var words = Names.Camel(plain.ToLowerInvariant(), "service");
        package ??= $"wakeline-nodes-{JsonNamingPolicy.KebabCaseLower.ConvertName(words)}";
        var taken = NodeLibrary.Load(BuiltInNodes.Catalog, folder: null).Catalog.Nodes
            .SelectMany(node => node.Description.Credentials, (_, use) => use.Type);
        var credentials = new CredentialWriter(api, name, [.. taken]);
        var documents = credentials.Write().ToDictionary(each => $"credentials/{each.Type}.json", each => each.Json);
        var (credentialFiles, nodeFile) = (documents.Keys.ToList(), $"nodes/{name}.json");
        documents[nodeFile] = new NodeWriter(api, credentials).Write(name);
        documents[PackageManifest.FileName] = new JsonObject
        {
            ["name"] = package,
            ["version"] = version,
            ["sdk"] = PackageManifest.CurrentSdkRange,
            ["description"] = $"A node for the {api.Name} API.",
            ["icon"] = IconFile,
        }.Put("nodes", new JsonArray(nodeFile)).Put("credentials", credentialFiles);

        var files = new SortedDictionary<string, string>(
            documents.ToDictionary(each => each.Key, each => CompactJson.Write(each.Value)),
            StringComparer.Ordinal)
        {
            [IconFile] = DrawIcon(char.ToUpperInvariant(name[0]), api.Color ?? "#5b6b7f"),
            [$"nodes/{name}/help.md"] = HelpWriter.Write(api),
        };
        if (Encoding.UTF8.GetByteCount(files[nodeFile]) > PackageFiles.MaxDocumentBytes)
        {
            throw new WorkflowFormatException(
                $"The node would pass the limit of {PackageFiles.MaxDocumentBytes / 1024 / 1024} MiB. Choose some of "
                + "its resources with --resource.");
        }

        try
        {
            var node = DeclarativeFiles.Read(package, [nodeFile], credentialFiles, path => documents[path])[0];
            return new(node.Description.Type, [.. credentials.Types], files);
        }
        catch (PackageException problem)
        {
            throw new WorkflowFormatException($"The package made from it would not load. {problem.Problem}");
        }
    }

    private static string DrawIcon(char initial, string color) => $"""
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 60">
          <rect width="60" height="60" rx="12" fill="{color}"/>
          <text x="30" y="42" fill="#fff" font-family="sans-serif" font-size="34" text-anchor="middle">{initial}</text>
        </svg>

        """.ReplaceLineEndings("\n");
}
