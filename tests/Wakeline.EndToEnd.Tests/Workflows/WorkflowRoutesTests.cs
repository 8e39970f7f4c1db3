namespace Wakeline.EndToEnd.Tests.Workflows;

public class WorkflowRoutesTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task An_exported_file_keeps_its_id_and_unknown_fields_and_gets_a_name_and_its_tags()
    {
        var flow = Flow.Manual();
        var file = flow.ToJson();
        file["meta"] = JsonNode.Parse("""{"n": 9007199254740993}""");
        file["active"] = true;
        file["tags"] = new JsonArray(Channel);
        var created = (await Api.PostAsync("workflows", file)).Is(200);

        Assert.Equal((flow.Id, "false"), (created.Id, created.Text("active")));
        Assert.Equal("9007199254740993", created.Text("meta.n"));
        Assert.NotEmpty(created.Text("name"));
        Assert.Equal(flow.Id, Assert.Single(await Api.ListAsync($"workflows?tags={Channel}")).Id);
        (await Api.PostAsync("workflows", file)).IsProblem(409, "already_exists");
    }

    [Theory]
    [InlineData("""{"name": "no nodes"}""", "body")]
    [InlineData("""{"nodes": [{"name": 1}], "connections": []}""", "body")]
    [InlineData("""{"id": "a/b", "nodes": []}""", "id")]
    public async Task What_is_no_workflow_is_refused(string body, string field) =>
        Assert.Equal(field, (await Api.PostAsync("workflows", body)).Is(400).Text("field"));

    [Fact]
    public async Task Every_change_is_a_version_and_a_run_stays_on_the_one_that_it_began_with()
    {
        await using var receiver = await Receiver.EchoingAsync();
        Flow Saying(string word) => new Flow { Id = Channel }
            .Then("Start", "manualTrigger", 1)
            .Post("Tell", receiver.Url, "{url: $execution.resumeUrl}")
            .AwaitCallback("Wait")
            .Code("End", $"return {{word: '{word}'}};");
        var first = await Api.StartAsync(await Api.PublishAsync(Saying("old")));
        await receiver.GotAsync(1);

        var updated = (await Api.SendAsync("PUT", $"workflows/{Channel}", Saying("new").ToJson())).Is(200);
        (await Api.SendAsync("PUT", $"workflows/{Channel}", updated)).Is(200);
        var second = await Api.StartAsync(Saying("new"));
        foreach (var told in await receiver.GotAsync(2))
        {
            await Api.CallBackAsync(told.Json.Text("url"), new { });
        }

        Assert.Equal("[{'word':'old'}]", (await Api.EndedAsync(first)).Output);
        Assert.Equal("[{'word':'new'}]", (await Api.EndedAsync(second)).Output);
        var versions = await Api.ListAsync($"workflows/{Channel}/versions");
        Assert.Equal(["true", "false"], versions.Select(version => version.Text("active")));

        var earlier = new { versionId = versions[1].Text("versionId") };
        var rolledBack = (await Api.PostAsync($"workflows/{Channel}/activate", earlier)).Is(200);
        Assert.Equal(earlier.versionId, rolledBack.Text("activeVersionId"));
    }

    [Fact]
    public async Task A_workflow_that_cannot_run_is_saved_but_not_activated_and_the_refusal_lists_why()
    {
        var broken = new Flow { Id = Channel }
            .Then("Start", "manualTrigger", 1)
            .Then("A", "noSuchApp", 1)
            .Then("B", "set", 99);
        await Api.SaveAsync(broken);
        var refusal = (await Api.PostAsync($"workflows/{Channel}/activate")).Is(422);
        Assert.Equal(["A", "B"], refusal["problems"]!.AsArray().Select(problem => problem!.Text("node")));
        (await Api.PostAsync($"workflows/{Channel}/run")).IsProblem(422, "not_runnable");

        await Api.SendAsync("PUT", $"workflows/{Channel}", Flow.Manual().ToJson());
        var good = (await Api.PostAsync($"workflows/{Channel}/activate")).Is(200);
        var saved = (await Api.SendAsync("PUT", $"workflows/{Channel}", broken.ToJson())).Is(200);
        Assert.Equal(good.Text("versionId"), saved.Text("activeVersionId"));
        Assert.Contains("noSuchApp", saved.Text("activationError"));
    }

    [Fact]
    public async Task Two_active_workflows_cannot_take_one_path_even_at_the_same_moment()
    {
        var samePath = new { path = Channel };
        Flow[] rivals = [.. Make.Numbers(4).Select(_ => new Flow().Then("Start", "webhook", 2, samePath))];
        await Task.WhenAll(rivals.Select(flow => Api.SaveAsync(flow)));
        var answers = await Task.WhenAll(rivals.Select(flow => Api.PostAsync($"workflows/{flow.Id}/activate")));
        Assert.Equal([200, 409, 409, 409], answers.Select(answer => answer.Status).Order());

        (await Api.GetAsync($"/webhook/{Channel}")).Is(200);
        Assert.Contains("It takes GET", (await Api.PostAsync($"/webhook/{Channel}")).Is(404).Text("detail"));
        await Api.PostAsync($"workflows/{answers.Single(answer => answer.Status == 200).Json.Id}/deactivate");
        (await Api.GetAsync($"/webhook/{Channel}")).Is(404);
    }

    [Fact]
    public async Task A_deployment_is_all_or_nothing_and_changes_nothing_the_second_time()
    {
        var (good, broken) = (Flow.Hooked(), Flow.Manual().Then("A", "noSuchApp", 1));
        Task<Answer> DeployAsync(params Flow[] flows) => Api.PostAsync(
            "deployments", new { workflows = flows.Select(flow => new { workflow = flow.ToJson(), activate = true }) });

        (await DeployAsync(good, broken)).IsProblem(422, "not_runnable");
        (await Api.GetAsync($"workflows/{good.Id}")).Is(404);
        Assert.Equal("true", (await DeployAsync(good)).Is(200).Data.Single().Text("changed"));
        Assert.Equal("false", (await DeployAsync(good)).Is(200).Data.Single().Text("changed"));
        (await Api.PostAsync($"/webhook/{good.Id}", new { })).Is(200);
    }

    [Fact]
    public async Task Deleting_a_workflow_stops_its_runs_and_fails_the_parent_that_waits()
    {
        var child = await Api.PublishAsync(Flow.Called().Sleep("Wait", 10, "days"));
        var parent = await Api.StartAsync(await Api.PublishAsync(Flow.Manual().Call("Call", child)));
        var waiting = (await Api.ExecutionsAsync(child, "waiting", 1))[0];

        (await Api.SendAsync("DELETE", $"workflows/{child.Id}")).Is(200);
        (await Api.GetAsync($"executions/{waiting.Id}")).Is(404);
        Assert.Contains("deleted", (await Api.EndedAsync(parent)).Text("error"));
    }

    [Fact]
    public async Task Tags_are_made_renamed_attached_and_deleted()
    {
        var workflow = await Api.SaveAsync(Flow.Manual());
        var tag = (await Api.PostAsync("tags", new { name = Channel })).Is(201);
        (await Api.PostAsync("tags", new { name = Channel })).IsProblem(409, "already_exists");
        (await Api.SendAsync("PUT", $"workflows/{workflow.Id}/tags", new[] { new { id = "none" } })).Is(404);
        (await Api.SendAsync("PUT", $"workflows/{workflow.Id}/tags", new[] { new { id = tag.Id } })).Is(200);
        (await Api.SendAsync("PUT", $"tags/{tag.Id}", new { name = $"{Channel}!" })).Is(200);
        Assert.Equal($"{Channel}!", (await Api.ReadAsync($"workflows/{workflow.Id}/tags"))[0]!.Text("name"));

        (await Api.SendAsync("DELETE", $"tags/{tag.Id}")).Is(200);
        Assert.Empty((await Api.ReadAsync($"workflows/{workflow.Id}/tags")).AsArray());
    }

    [Fact]
    public async Task A_run_sees_the_variables_as_they_are_now_and_the_public_URL()
    {
        var read = $"return {{v: $vars.{Channel} ?? $env.WEBHOOK_URL}};";
        var flow = await Api.PublishAsync(Flow.Manual().Code("Read", read));
        var variable = (await Api.PostAsync("variables", new { key = Channel, value = "one" })).Is(201);
        Assert.Equal("[{'v':'one'}]", (await Api.RunAsync(flow)).Output);

        await Api.SendAsync("PUT", $"variables/{variable.Id}", new { key = Channel, value = "two" });
        Assert.Equal("[{'v':'two'}]", (await Api.RunAsync(flow)).Output);

        await Api.SendAsync("DELETE", $"variables/{variable.Id}");
        Assert.Equal($"[{{'v':'{Server.Url.OriginalString}'}}]", (await Api.RunAsync(flow)).Output);
    }
}
