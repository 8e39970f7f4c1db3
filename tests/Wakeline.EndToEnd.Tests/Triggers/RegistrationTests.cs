using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Triggers;

public class RegistrationTests(Services services) : OnSharedServer(services)
{
    private readonly string _id = Make.Name();

    private string Route => $"workflows/{_id}";

    [Theory]
    [InlineData("POST", "/deactivate")]
    [InlineData("DELETE", "")]
    public async Task A_webhook_is_registered_for_as_long_as_its_workflow_is_active(string method, string ending)
    {
        await using var provider = await HookProvider.StartAsync(Api);

        var flow = await Api.PublishAsync(provider.Subscribe(_id, "push"));
        var stored = (await Api.ReadAsync(Route)).Text("staticData.node:Hook.id");
        Assert.Equal(new(stored, "push"), Assert.Single(provider.Hooks));
        Assert.Equal(200, (await CallAsync()).Status);
        await Api.ExecutionsAsync(flow, "success", 1);

        (await Api.SendAsync(method, Route + ending)).Is(200);
        Assert.Equal("check create delete", provider.Calls);
        Assert.Empty(provider.Hooks);
    }

    [Fact]
    public async Task A_new_version_registers_again_only_if_its_trigger_has_changed()
    {
        await using var provider = await HookProvider.StartAsync(Api);
        await Api.PublishAsync(provider.Subscribe(_id, "push"));

        await UpdateAsync(provider.Subscribe(_id, "push").Then("More", "noOp", 1));
        Assert.Equal("check create", provider.Calls);

        await UpdateAsync(provider.Subscribe(_id, "issue"));
        Assert.Equal("check create delete check create", provider.Calls);
        Assert.Equal(["issue"], provider.Hooks.Values);
    }

    [Fact]
    public async Task A_create_that_fails_leaves_the_workflow_inactive_and_says_why()
    {
        await using var provider = await HookProvider.StartAsync(Api);
        await Api.SaveAsync(provider.Subscribe(_id, "unknown"));

        var refusal = (await Api.PostAsync($"{Route}/activate")).Is(422);

        Assert.Contains("not be registered. The provider refused the request (400): No such", refusal.Text("detail"));
        Assert.Equal("false", (await Api.ReadAsync(Route))["active"]!.ToJsonString());
        Assert.Equal(404, (await CallAsync()).Status);
        Assert.Equal(0, await CountRegistrationsAsync());
    }

    [Fact]
    public async Task A_new_version_that_cannot_register_leaves_the_old_one_active_and_registered()
    {
        await using var provider = await HookProvider.StartAsync(Api);
        await Api.PublishAsync(provider.Subscribe(_id, "push"));
        var before = (await Api.ReadAsync(Route)).Text("activeVersionId");

        var saved = await UpdateAsync(provider.Subscribe(_id, "unknown"));

        Assert.Contains("No such event", saved.Text("activationError"));
        Assert.Equal(before, (await Api.ReadAsync(Route)).Text("activeVersionId"));
        Assert.Equal(["push"], provider.Hooks.Values);
    }

    [Fact]
    public async Task A_deployment_of_which_one_cannot_register_activates_none()
    {
        await using var provider = await HookProvider.StartAsync(Api);
        Flow[] flows = [provider.Subscribe(_id, "push"), provider.Subscribe($"{_id}z", "unknown"), Flow.Hooked()];

        var workflows = flows.Select(flow => new { workflow = flow.ToJson(), activate = true });
        (await Api.PostAsync("deployments", new { workflows })).IsProblem(422, "not_runnable");

        var stored = await Task.WhenAll(flows.Select(flow => Api.ReadAsync($"workflows/{flow.Id}")));
        Assert.All(stored, workflow => Assert.Null(workflow["activeVersionId"]));
        Assert.Equal("check create check create delete check", provider.Calls);
        Assert.Empty(provider.Hooks);
    }

    [Fact]
    public async Task A_delete_that_fails_does_not_stop_a_deactivation_and_is_tried_again()
    {
        await using var provider = await HookProvider.StartAsync(Api);
        await Api.PublishAsync(provider.Subscribe(_id, "push"));
        provider.Interfere = request => Task.FromResult(request.Number == 3 ? Results.StatusCode(500) : null);

        (await Api.PostAsync($"{Route}/deactivate")).Is(200);

        await EventuallyAsync(async () => Assert.Equal(0, await CountRegistrationsAsync()));
        Assert.Equal("check create delete check delete", provider.Calls);
        Assert.Empty(provider.Hooks);
    }

    [Fact]
    public async Task No_transaction_is_open_during_a_create_and_another_instance_finishes_one_that_was_cut_off()
    {
        await using var first = await Services.StartServerAsync("WAKELINE_POLLER=off");
        await using var provider = await HookProvider.StartAsync(first.Api);
        var creating = new TaskCompletionSource();
        provider.Interfere = async request =>
        {
            if (request.PathAndQuery == "/create" && creating.TrySetResult())
            {
                await Task.Delay(Timeout.Infinite, request.Http.RequestAborted);
            }

            return null;
        };
        await first.Api.SaveAsync(provider.Subscribe(_id, "push"));
        var activating = first.Api.PostAsync($"{Route}/activate");
        await creating.Task.WaitAsync(Patience);
        await EventuallyAsync(async () => Assert.Equal(0, await first.Database.ScalarAsync<long>(
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND state LIKE 'idle in%'")));
        Assert.False(activating.IsCompleted);

        await first.DisposeAsync();
        Assert.Equal(503, (await activating).Status);
        await using var second = await first.StartAnotherAsync();
        await first.Database.ExecuteAsync(
            $"UPDATE wakeline_registrations SET due_at = now(), address = '{second.Url}webhook/{_id}'");

        await EventuallyAsync(() => Assert.Equal(["push"], provider.Hooks.Values));
    }

    private Task<Answer> CallAsync() => Api.CallBackAsync($"{Server.Url}webhook/{_id}", "an event");

    private async Task<JsonNode> UpdateAsync(Flow flow) => (await Api.SendAsync("PUT", Route, flow.ToJson())).Is(200);

    private Task<long> CountRegistrationsAsync() =>
        Database.ScalarAsync<long>($"SELECT count(*) FROM wakeline_registrations WHERE workflow_id = '{_id}'");
}
