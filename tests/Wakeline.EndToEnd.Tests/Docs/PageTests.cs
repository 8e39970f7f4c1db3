using System.Text.Json;

namespace Wakeline.EndToEnd.Tests.Docs;

public class PageTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_its_anchor_to_a_heading() => Complaints.AssertNone(
        from page in Page.All
        from link in page.Links
        where !Leads(page, link)
        select $"{page.Name}: {link} leads nowhere.");

    [Theory]
    [InlineData("api.md#waiting", true)]
    [InlineData("#waiting", true)]
    [InlineData("../README.md", true)]
    [InlineData("examples/", true)]
    [InlineData("api.md#hurrying", false)]
    [InlineData("#hurrying", false)]
    [InlineData("README.md", false)]
    public void A_broken_link_is_recognised(string link, bool leads) =>
        Assert.Equal(leads, Leads(Page.Named("docs/api.md"), link));

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.Empty(Page.All[1..].Select(page => page.Name).Except(Page.Named("README.md").Links));

    [Fact]
    public void Every_JSON_example_parses() => Complaints.AssertNone(
        from page in Page.All
        from example in page.Examples
        where example.Language == "json" && Read(example) is null
        select $"{page.Name}:{example.Line} is not JSON.");

    [Fact]
    public async Task Every_workflow_among_the_examples_passes_the_check()
    {
        var folder = Directory.CreateTempSubdirectory("wakeline-test-");
        var examples = Services.InRepository("docs", "examples");
        var files =
            from file in Directory.GetFiles(examples, "*.json", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(examples, file).Replace(Path.DirectorySeparatorChar, '-')
            select (Name: name, Json: JsonNode.Parse(File.ReadAllText(file)));
        var blocks =
            from page in Page.All
            from example in page.Examples.Where(example => example.Language == "json")
            select (Name: $"{Path.GetFileName(page.Name)}-{example.Line}.json", Json: Read(example));
        foreach (var (name, json) in files.Concat(blocks))
        {
            if (AsWorkflow(json) is { } workflow)
            {
                File.WriteAllText(Path.Combine(folder.FullName, name), workflow.ToJsonString());
            }
        }

        string[] workflows = [.. folder.GetFiles().Select(file => file.FullName)];
        var (exitCode, output, errors) = await Shell.RunAsync(server: null, ["check", .. workflows]);
        folder.Delete(recursive: true);

        Assert.NotEmpty(workflows);
        Assert.True(exitCode == 0, output + errors);
    }

    private static JsonObject? AsWorkflow(JsonNode? json) =>
        json is JsonObject fields && fields["nodes"] is JsonArray && fields.ContainsKey("connections") ? fields : null;

    private static JsonNode? Read(Example example)
    {
        try
        {
            return JsonNode.Parse(example.Code);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>An address outside the repository is taken on trust.</summary>
    private static bool Leads(Page page, string link)
    {
        static string Place(string path) => Path.GetFullPath(Services.InRepository(path));

        var parts = link.Split('#', 2);
        var file = Place(parts[0] == "" ? page.Name : Path.Join(Path.GetDirectoryName(page.Name), parts[0]));
        return link.Contains("://") || (parts is [_, var anchor]
            ? Array.Find(Page.All, other => Place(other.Name) == file)?.Anchors.Contains(anchor) == true
            : Path.Exists(file));
    }
}
