using Wakeline.Client;

namespace Wakeline.EndToEnd.Tests.Workflows;

public sealed class PatchTests(Services services) : OnSharedServer(services)
{
    private static readonly object Rename =
        new { type = "updateNode", nodeId = "Start", updates = new { name = "It's $1 \\" } };

    private static readonly object AddUnknown =
        new { type = "addNode", node = new { name = "Beam", type = "n8n-nodes-base.teleport" } };

    private static readonly object ConnectUnknown =
        new { type = "connect", from = new { nodeId = "Read" }, to = new { nodeId = "Beam" } };

    private readonly Flow _flow = Flow.Manual().Code("Read", "return {n: $('Start').first().json.n};");

    private object AddTag => new { type = "addTag", tag = Channel };

    [Fact]
    public async Task A_put_that_names_a_version_is_refused_once_that_is_not_the_latest()
    {
        var flow = Flow.Manual();
        var route = $"workflows/{flow.Id}?versionId={(await Api.SaveAsync(flow)).Text("versionId")}";

        (await Api.SendAsync("PUT", route, flow.Then("A", "noOp", 1).ToJson())).Is(200);
        (await Api.SendAsync("PUT", route, flow.Then("B", "noOp", 1).ToJson())).IsProblem(409, "stale_version");

        Assert.Equal(2, (await Api.ReadAsync($"workflows/{flow.Id}"))["nodes"]!.AsArray().Count);
    }

    [Fact]
    public async Task Batch_makes_one_version_which_becomes_active_and_runs()
    {
        await Api.PublishAsync(_flow);

        var patched = (await PatchAsync(new { ops = new[] { Rename, AddTag } })).Is(200);

        Assert.Equal(patched.Text("versionId"), patched.Text("activeVersionId"));
        Assert.Equal(Channel, patched["tags"]![0]!.Text("name"));
        Assert.Equal(2, await CountVersionsAsync());
        Assert.Equal("[{'n':7}]", (await Api.RunAsync(_flow, new { n = 7 })).Output);
    }

    [Fact]
    public async Task Failed_batch_stores_nothing_and_names_the_operation()
    {
        var saved = await Api.SaveAsync(_flow);

        var problem = (await PatchAsync(new { ops = new[] { AddTag, Rename, Rename } })).Is(422);

        string[] fields = ["code", "opIndex", "opType", "target"];
        Assert.Equal(["patch_failed", "2", "updateNode", "Start"], fields.Select(field => problem.Text(field)));
        Assert.StartsWith("No node has the id or name", problem.Text("cause"));
        Assert.Equal(saved.ToJsonString(), (await Api.ReadAsync($"workflows/{_flow.Id}")).ToJsonString());
    }

    [Fact]
    public async Task Of_concurrent_patches_on_one_version_one_wins_even_if_they_only_tag()
    {
        var versionId = (await Api.SaveAsync(_flow)).Text("versionId");

        var answers = await Task.WhenAll(Enumerable.Range(0, 6).Select(n =>
            PatchAsync(new { versionId, ops = new[] { new { type = "addTag", tag = $"{Channel}{n}" } } })));

        Assert.Single(Assert.Single(answers, answer => answer.Status == 200).Json["tags"]!.AsArray());
        Assert.All(answers.Where(answer => answer.Status != 200), lost => lost.IsProblem(409, "stale_version"));
        Assert.Equal(2, await CountVersionsAsync());
    }

    [Fact]
    public async Task Concurrent_patches_without_a_version_all_count()
    {
        await Api.SaveAsync(_flow);

        await Task.WhenAll(Enumerable.Range(0, 6).Select(n =>
            PatchAsync(new { ops = new[] { new { type = "addNode", node = new { name = $"{n}", type = "t" } } } })));

        Assert.Equal(8, (await Api.ReadAsync($"workflows/{_flow.Id}"))["nodes"]!.AsArray().Count);
    }

    [Fact]
    public async Task Version_that_cannot_run_is_saved_and_the_old_one_stays_active()
    {
        await Api.PublishAsync(_flow);

        var patched = (await PatchAsync(new { ops = new[] { AddUnknown, ConnectUnknown } })).Is(200);

        Assert.Contains("Beam", patched.Text("activationError"));
        Assert.NotEqual(patched.Text("versionId"), patched.Text("activeVersionId"));
    }

    [Fact]
    public async Task Client_previews_without_storing_and_then_patches()
    {
        var cancel = TestContext.Current.CancellationToken;
        await Api.SaveAsync(_flow);
        using var client = new WakelineClient(Server.Url, TestServer.Key);

        var preview = await client.Workflows.PreviewPatchAsync(_flow.Id, [AddUnknown, AddTag], null, cancel);

        Assert.Equal(["node added", "tag added"], preview.Changes.Select(change => $"{change.Kind} {change.Action}"));
        Assert.Contains(preview.Problems, problem => problem is { Code: "unknown_node", Node: "Beam" });
        Assert.Equal(1, await CountVersionsAsync());
        Assert.Empty(await Api.ListAsync($"workflows?tags={Channel}"));

        var patched = await client.Workflows.PatchAsync(_flow.Id, [AddUnknown], preview.Workflow.VersionId, cancel);
        var refusal = await Assert.ThrowsAsync<WakelineException>(() =>
            client.Workflows.PatchAsync(_flow.Id, [AddTag, AddUnknown], patched.VersionId, cancel));
        Assert.Equal(("patch_failed", 1), (refusal.Code, refusal.OpIndex));
    }

    [Fact]
    public async Task Bad_or_idle_request_makes_no_version()
    {
        var ops = new[] { AddTag };
        (await PatchAsync(new { ops })).IsProblem(404, "not_found");
        await Api.SaveAsync(_flow);

        (await PatchAsync(new { dryRun = true })).IsProblem(400, "missing_field");
        (await PatchAsync(new { ops, workflowId = "other" })).IsProblem(400, "invalid_field");
        (await PatchAsync(new { ops = Enumerable.Repeat(AddTag, 1001) })).IsProblem(400, "invalid_field");
        (await Api.PostAsync($"workflows/{_flow.Id}/patch?dryRun=true", new { ops })).IsProblem(400, "unknown_field");
        (await PatchAsync(new { ops = new[] { AddTag, new { type = "removeTag", tag = Channel } } })).Is(200);

        Assert.Equal(1, await CountVersionsAsync());
    }

    private Task<Answer> PatchAsync(object body) => Api.PostAsync($"workflows/{_flow.Id}/patch", body);

    private async Task<int> CountVersionsAsync() => (await Api.ListAsync($"workflows/{_flow.Id}/versions")).Length;
}
