using Microsoft.Extensions.Configuration;
using Wakeline.Core;
using Wakeline.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Workflows;

/// <summary>The nodes that a server with this environment would have.</summary>
internal static class LocalNodes
{
    /// <exception cref="SettingException">The folder of packages cannot be used.</exception>
    public static NodeCatalog Catalog => field ??= Load();

    private static NodeCatalog Load()
    {
        var folder = NodeSettings.ReadPackagesFolder(new ConfigurationBuilder().AddEnvironmentVariables().Build());
        var library = NodeLibrary.Load(BuiltInNodes.Catalog, folder);
        foreach (var package in library.Skipped)
        {
            Console.Error.WriteLine($"warning: {package.Complaint}");
        }

        return library.Catalog;
    }
}
