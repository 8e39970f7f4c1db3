namespace Wakeline.EndToEnd.Tests.Workflows;

/// <summary>What n8n's clients send is taken where that loses nothing, and otherwise refused by name.</summary>
public class N8nClientTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_name_and_a_description_given_at_activation_stay_with_the_version()
    {
        var flow = await Api.PublishAsync(Flow.Manual());
        (await Api.PostAsync($"workflows/{flow.Id}/activate", new { name = "1.0", description = "First" })).Is(200);
        (await Api.PostAsync($"workflows/{flow.Id}/activate", new { name = "1.1" })).Is(200);
        (await Api.PostAsync($"workflows/{flow.Id}/deactivate")).Is(200);

        var version = Assert.Single(await Api.ListAsync($"workflows/{flow.Id}/versions"));
        Assert.Equal(("1.1", "First"), (version.Text("name"), version.Text("description")));
        Assert.False((bool)version["active"]!);
    }

    [Theory]
    [InlineData("GET", "workflows?projectId=a", null, "projectId")]
    [InlineData("GET", "executions?projectId=a", null, "projectId")]
    [InlineData("GET", "variables?projectId=a", null, "projectId")]
    [InlineData("POST", "variables", """{"key": "a", "value": "b", "projectId": "a"}""", "projectId")]
    [InlineData("GET", "executions?includeData=true&redactExecutionData=true", null, "redactExecutionData")]
    public async Task What_would_be_wrong_to_ignore_is_refused(string method, string path, string? body, string field)
    {
        var problem = (await Api.SendAsync(method, path, body)).Is(400);
        Assert.StartsWith($"\"{field}\" is not implemented", problem.Text("detail"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Parameters_that_ask_for_what_happens_anyway_are_taken()
    {
        var run = await Api.RunAsync(await Api.PublishAsync(Flow.Manual()));
        const string Query = "includeData=true&redactExecutionData=false&ignoreDataSizeLimit=true";
        var shown = await Api.ReadAsync($"executions/{run.Id}?{Query}");
        Assert.Equal("Start", shown.Text("data.resultData.lastNodeExecuted"));
    }

    [Fact]
    public async Task Variables_of_no_project_are_saved_and_the_empty_ones_can_be_listed()
    {
        var (empty, full) = ($"v{Guid.NewGuid():N}", $"v{Guid.NewGuid():N}");
        var unowned = $$"""{"key": "{{empty}}", "value": "", "projectId": null}""";
        (await Api.SendAsync("POST", "variables", unowned)).Is(201);
        (await Api.PostAsync("variables", new { key = full, value = "x", projectId = "" })).Is(201);

        var keys = (await Api.ListAsync("variables?state=empty")).Select(variable => variable.Text("key"));
        Assert.Equal([empty], keys.Intersect([empty, full]));
    }
}
