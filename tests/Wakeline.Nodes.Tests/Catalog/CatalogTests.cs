using Wakeline.Workflows;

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
    public void Every_condition_names_a_parameter_that_exists() =>
        Assert.All(BuiltInNodes.Catalog.Nodes.Select(node => node.Description), description =>
            Assert.Empty(FindStrayConditions(description.Parameters, description.Parameters)));

    private static IEnumerable<string> FindStrayConditions(
        IReadOnlyList<Parameter> siblings,
        IReadOnlyList<Parameter> top) =>
        siblings.SelectMany(parameter => parameter.Conditions
            .Select(condition => condition.Path)
            .Where(path => path != DisplayCondition.Version)
            .Where(path => !siblings.Concat(top).Any(other => other.Name == path.TrimStart('/').Split('.')[0]))
            .Concat(FindStrayConditions(parameter.Fields, top)));
}
