using Microsoft.Extensions.Configuration;
using Wakeline.Core;
using Wakeline.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Workflows;

/// <summary>The nodes that a server with this environment would have.</summary>
internal static class LocalNodes
{
    /// <exception cref="SettingException">The folder of packages cannot be used.</exception>
    public static NodeCatalog Catalog => field ??= Load();

    private static string? Folder =>
        NodeSettings.ReadPackagesFolder(new ConfigurationBuilder().AddEnvironmentVariables().Build());

    /// <summary>The same, except that a run does not wait for bundled packages that it never uses.</summary>
    /// <inheritdoc cref="Catalog" path="/exception"/>
    public static NodeCatalog For(Workflow workflow) =>
        workflow.Nodes.All(node => BuiltInNodes.Catalog.VersionsOf(node.Type).Count > 0) && Folder is null
            ? BuiltInNodes.Catalog
            : Catalog;

    private static NodeCatalog Load()
    {
        var library = NodeLibrary.Load(BuiltInNodes.Catalog, Folder);
        foreach (var package in library.Skipped)
        {
            Console.Error.WriteLine($"warning: {package.Complaint}");
        }

        return library.Catalog;
    }
}
