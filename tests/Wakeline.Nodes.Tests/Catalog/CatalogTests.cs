using Wakeline.Workflows.Packages.Linting;

namespace Wakeline.Nodes.Tests.Catalog;

public class CatalogTests
{
    [Fact]
    public void Compatibility_page_is_up_to_date()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "Functions.sln")))
        {
            root = root.Parent!;
        }

        var path = Path.Combine(root.FullName, "docs", "compatibility.md");
        var page = CompatibilityPage.Write(BuiltInNodes.Catalog);
        if (Environment.GetEnvironmentVariable("WAKELINE_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, page);
        }

        Assert.True(
            File.ReadAllText(path) == page,
            "docs/compatibility.md is stale. Run this test with WAKELINE_UPDATE_DOCS=1.");
    }

    [Fact]
    public void Every_version_of_every_node_compiles_with_its_defaults() =>
        Assert.All(BuiltInNodes.Catalog.Nodes.Select(node => node.Description), description =>
        {
            Assert.NotEmpty(description.Summary);
            var problems = description.Versions
                .SelectMany(version => new TestWorkflow().Add("Node", description.Type, version).Check());
            Assert.DoesNotContain(problems, problem => problem.StartsWith("invalid_", StringComparison.Ordinal));
        });

    [Fact]
    public void No_description_has_what_would_be_reported_in_a_package()
    {
        var problems = new NodeLint(BuiltInNodes.Catalog, BuiltInNodes.Catalog).Check().Distinct().ToList();
        Assert.True(problems.Count == 0, string.Join('\n', problems));
    }
}
