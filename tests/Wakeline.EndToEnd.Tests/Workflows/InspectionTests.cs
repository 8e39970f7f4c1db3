namespace Wakeline.EndToEnd.Tests.Workflows;

public class InspectionTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task Ports_follow_parameters_and_problems_are_listed_and_nothing_is_stored()
    {
        var flow = Flow.Hooked()
            .Then("Join", "merge", 3, new { numberInputs = 3 }, new { onError = "continueErrorOutput" })
            .Then("Stranger", "noSuchType", 1);

        var found = (await Api.PostAsync("inspections", new { workflow = flow.ToJson() })).Is(200);

        var nodes = found["nodes"]!.AsObject();
        Assert.Equal(["Start", "Join"], nodes.Select(node => node.Key));
        Assert.Equal(3, nodes["Join"]!["inputs"]!.AsArray().Count);
        Assert.Equal("error", nodes["Join"]!["outputs"]![1]!.Text("category"));
        Assert.Equal($"{Server.Url}webhook/{flow.Id}", nodes["Start"]!["webhooks"]![0]!.Text("url"));
        var problem = Assert.Single(found["problems"]!.AsArray())!;
        Assert.Equal(("unknown_node", "Stranger"), (problem.Text("code"), problem.Text("node")));
        (await Api.GetAsync($"workflows/{flow.Id}")).Is(404);
    }

    [Fact]
    public async Task Operations_are_applied_to_the_workflow_that_is_sent()
    {
        var workflow = Flow.Manual().Code("Copy", "return $('Start').all();").ToJson();
        object[] ops = [new { type = "updateNode", nodeId = "Start", updates = new { name = "Go" } }];

        var found = (await Api.PostAsync("inspections", new { workflow, ops })).Is(200);

        Assert.Equal("return $('Go').all();", found["workflow"]!["nodes"]![1]!.Text("parameters.jsCode"));
        Assert.NotNull(found["nodes"]!["Go"]);
        (await Api.PostAsync("inspections", new { workflow = found["workflow"], ops })).IsProblem(422, "patch_failed");
    }

    [Fact]
    public async Task Only_an_admin_has_expressions_evaluated()
    {
        var body = new { workflow = new Flow().Then("Start", "webhook", 2, new { path = "={{ 6 * 7 }}" }).ToJson() };
        var reader = await Server.MakeKeyAsync("readOnly");

        Assert.Contains("/webhook/42", (await Api.PostAsync("inspections", body)).Text);
        Assert.Null((await reader.Api.PostAsync("inspections", body)).Is(200)["nodes"]!["Start"]!["webhooks"]);
    }

    [Fact]
    public async Task Summaries_are_searched_ordered_paged_and_held_to_a_keys_grants()
    {
        var word = Make.Name();
        foreach (var (id, name) in new[] { ("1", "b"), ("2", "C"), ("3", "a") })
        {
            var file = new { id = word + id, name, nodes = Array.Empty<object>(), tags = new[] { word + name } };
            (await Api.PostAsync("workflows", file)).Is(200);
        }

        var agent = await Server.MakeKeyAsync("agent", new { workflows = new[] { $"{word}2" } });

        Assert.Equal("a C b", await NamesAsync(Api, $"search={word.ToUpperInvariant()}"));
        Assert.Equal("a b C", await NamesAsync(Api, $"search={word}&order=name"));
        Assert.Equal("b", await NamesAsync(Api, $"tags={word}b&active=false"));
        Assert.Equal("", await NamesAsync(Api, $"search={word}&active=true"));
        Assert.Equal("C", await NamesAsync(agent.Api, "order=name"));
    }

    private static async Task<string> NamesAsync(Api api, string query)
    {
        var names = new List<string>();
        for (var cursor = ""; cursor is not null;)
        {
            var page = await api.ReadAsync($"workflow-summaries?{query}&limit=2&cursor={cursor}");
            names.AddRange(page.Data.Select(workflow => workflow.Text("name")));
            cursor = (string?)page["nextCursor"];
        }

        return string.Join(' ', names);
    }
}
