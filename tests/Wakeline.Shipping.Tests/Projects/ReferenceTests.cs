using System.Reflection;
using System.Xml.Linq;

namespace Wakeline.Shipping.Tests.Projects;

/// <summary>Holds the projects to the direction in docs/architecture.md.</summary>
public class ReferenceTests
{
    private static readonly Dictionary<string, string[]> MayReference = new()
    {
        ["Cli"] = ["Client", "Functions"],
        ["Functions"] = ["Core", "Nodes"],
        ["Core"] = ["Workflows"],
        ["Nodes"] = ["Workflows"],
        ["Workflows"] = [],
        ["Client"] = [],

        // It gets the SDK as any node package does, from Wakeline.Package.targets.
        ["Faim"] = [],
    };

    [Fact]
    public void Projects_reference_each_other_in_one_direction()
    {
        var projects = Repository.Projects
            .ToDictionary(ShortName, file => Included(file, "ProjectReference").Select(ShortName).Order().ToArray());

        Assert.Equal(MayReference, projects);
    }

    [Theory]
    [InlineData("Wakeline.Workflows", "Npgsql Azure DurableTask Microsoft.AspNetCore")]
    [InlineData("Wakeline.Nodes", "Azure DurableTask Wakeline.Core")]
    [InlineData("Wakeline.Core", "Azure DurableTask Wakeline.Nodes")]
    [InlineData("Wakeline.Functions", "Wakeline.Faim Wakeline.Client")]
    public void A_layer_does_not_use_what_belongs_to_another(string assembly, string foreign) =>
        Assert.DoesNotContain(
            Assembly.Load(assembly).GetReferencedAssemblies(),
            used => foreign.Split(' ').Any(word => used.Name!.Contains(word)));

    [Fact]
    public void The_client_needs_nothing_but_dotnet() => Assert.All(
        Assembly.Load("Wakeline.Client").GetReferencedAssemblies(), used => Assert.StartsWith("System.", used.Name));

    [Fact]
    public void The_built_in_nodes_see_no_more_of_the_SDK_than_a_package_does()
    {
        var sdk = Repository.PathOf("src/Wakeline.Workflows/Wakeline.Workflows.csproj");
        Assert.Empty(Included(sdk, "InternalsVisibleTo").Intersect(["Wakeline.Nodes", "Wakeline.Faim"]));
    }

    private static IEnumerable<string> Included(string project, string item) =>
        XDocument.Load(project).Descendants(item).Select(one => one.Attribute("Include")!.Value);

    private static string ShortName(string project) => Path.GetFileNameWithoutExtension(project)["Wakeline.".Length..];
}
