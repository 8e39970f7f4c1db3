using Wakeline.Cli.Remote;
using Wakeline.Client;

namespace Wakeline.EndToEnd.Tests.Cli;

public sealed class DeployTests(Services services) : OnSharedServer(services), IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wakeline-");

    private string Child => $"z {Channel} é";

    [Fact]
    public async Task Bundle_goes_children_first_and_runs_and_a_second_deployment_changes_nothing()
    {
        var parent = Write("parent", Calling(Child));
        Write($"workflows/{Child}", new Flow { Id = "" }.Then("Start", "executeWorkflowTrigger", 1));

        var first = await DeployAsync(Server, _folder.FullName);
        var second = await DeployAsync(Server, _folder.FullName);

        Assert.Equal([Child, "parent"], first.Select(each => each.Text("name")));
        Assert.All(first, each => Assert.Equal(("true", "true"), (each.Text("changed"), each.Text("active"))));
        Assert.Equal(first.Select(each => each.Text("versionId")), second.Select(each => each.Text("versionId")));
        Assert.All(second, each => Assert.Equal("false", each.Text("changed")));
        Assert.Equal("[{'n':1}]", (await Api.RunAsync(parent, new { n = 1 })).Output);
    }

    [Fact]
    public async Task What_cannot_run_is_saved_inactive_with_its_callers_and_the_reason_is_said()
    {
        var parent = Write("parent", Calling("child"));
        var child = Write("child", Flow.Called().Then("Beam", "teleport", 1));

        var (exitCode, output, _) = await Shell.RunAsync(Server, ["deploy", _folder.FullName]);

        Assert.Equal(0, exitCode);
        Assert.Contains($"{child.Id} (child): changed, not activated\n  Node \"Beam\"", output);
        Assert.Contains("It calls \"child\", which cannot run.", output);
        Assert.Equal("false", (await Api.ReadAsync($"workflows/{parent.Id}")).Text("active"));
    }

    [Fact]
    public async Task Broken_rule_or_a_refusal_by_the_server_deploys_nothing()
    {
        var good = Write("a", Flow.Manual());
        Write("b", Calling("gone"));
        var broken = await Shell.RunAsync(Server, ["deploy", _folder.FullName]);
        var taken = await Api.PublishAsync(Flow.Hooked());
        Write("b", new Flow().Then("Hook", "webhook", 2, new { httpMethod = "POST", path = taken.Id }));
        var refused = await Shell.RunAsync(Server, ["deploy", _folder.FullName, "--json"]);

        Assert.Equal((1, 1), (broken.ExitCode, refused.ExitCode));
        Assert.Contains("UC-SUBWORKFLOW-REFS", broken.Errors);
        Assert.Contains(taken.Id, JsonNode.Parse(refused.Output)!.Text("error"));
        (await Api.GetAsync($"workflows/{good.Id}")).IsProblem(404, "not_found");
    }

    [Fact]
    public async Task Export_is_read_back_unchanged_whatever_the_ids_and_names()
    {
        await using var server = await Services.StartServerAsync();
        foreach (var id in new[] { "manifest", "a.b", "Same", "same" })
        {
            var file = new Flow { Id = id }.Then("Start", "manualTrigger", 1).ToJson();
            (file["name"], file["tags"], file["big"]) = ("../É/x", new JsonArray("blue"), long.MaxValue);
            (await server.Api.PostAsync("workflows", file)).Is(200);
        }

        var exported = await Shell.RunAsync(server, ["export", _folder.FullName]);
        var deployed = await DeployAsync(server, _folder.FullName, "--no-activate");

        Assert.Equal(0, exported.ExitCode);
        Assert.Equal(4, _folder.GetFiles().DistinctBy(file => file.Name.ToUpperInvariant()).Count());
        Assert.Equal(["Same", "a.b", "manifest", "same"], deployed.Select(one => one.Id).Order(StringComparer.Ordinal));
        Assert.All(deployed, each => Assert.Equal(("false", "false"), (each.Text("changed"), each.Text("active"))));
    }

    [Fact]
    public async Task Client_takes_a_workflow_and_its_runs_through_their_lives()
    {
        var cancel = TestContext.Current.CancellationToken;
        using var client = new WakelineClient(Server.Url, TestServer.Key);
        var (workflows, executions, flow) = (client.Workflows, client.Executions, Flow.Manual());
        var first = await workflows.SaveAsync(flow.ToJson(), cancel);
        var started = await workflows.RunAsync(flow.Id, new { n = 1 }, cancel);
        var ran = await executions.WaitAsync(started.Id, null, cancel);
        var second = await workflows.SaveAsync(flow.Sleep("Wait", 1, "days").ToJson(), cancel);
        var active = await workflows.ActivateAsync(flow.Id, cancel);
        var asleep = await workflows.RunAsync(flow.Id, cancellationToken: cancel);
        await EventuallyAsync(async () =>
            Assert.Equal("waiting", (await executions.GetAsync(asleep.Id, cancel)).Status));
        var stopped = await executions.StopAsync(asleep.Id, cancel);
        var retried = await executions.RetryAsync(stopped.Id, cancel);

        Assert.Equal(("success", """[{"n":1}]"""), (ran.Status, ran.Output?.GetRawText()));
        Assert.NotEqual(first.VersionId, second.VersionId);
        Assert.Equal((second.VersionId, "canceled"), (active.ActiveVersionId, stopped.Status));
        var listed = await executions.ListAsync(flow.Id, cancellationToken: cancel).AllAsync();
        Assert.Equal([retried.Id, stopped.Id, ran.Id], listed.Select(execution => execution.Id));
        Assert.False((await workflows.DeactivateAsync(flow.Id, cancel)).Active);
        await workflows.DeleteAsync(flow.Id, cancel);
        await Assert.ThrowsAsync<WakelineException>(() => workflows.GetAsync(flow.Id, cancel));
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static Flow Calling(string name) =>
        Flow.Manual().Call("Call", new Flow { Id = "{{SUBWKFL_" + name + "_LFKWBUS}}" });

    private static async Task<JsonNode[]> DeployAsync(TestServer server, params string[] arguments)
    {
        var (exitCode, output, errors) = await Shell.RunAsync(server, ["deploy", "--json", .. arguments]);
        Assert.True(exitCode == 0, output + errors);
        return JsonNode.Parse(output)!.Data;
    }

    private Flow Write(string name, Flow flow)
    {
        var file = new FileInfo(Path.Combine(_folder.FullName, $"{name}.json"));
        file.Directory!.Create();
        File.WriteAllText(file.FullName, flow.ToJson().ToJsonString());
        return flow;
    }
}
