using Microsoft.AspNetCore.Http;
using Npgsql;

namespace Wakeline.EndToEnd.Tests.Executions;

/// <summary>Two transactions on one family of executions. The test plays one of them, and holds it open.</summary>
public class RaceTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_child_that_is_stopped_just_as_its_turn_comes_never_runs_and_the_next_one_does()
    {
        var gate = new TaskCompletionSource<IResult>();
        await using var outside = await Receiver.StartAsync(_ => gate.Task);
        var child = await Api.PublishAsync(Flow.Called().Post("Work", outside.Url));
        var parent = await Api.PublishAsync(Flow.Manual().Call("Call", child, "each"));
        var run = await Api.StartAsync(parent, Make.Numbers(3).Select(n => new { n }));
        await outside.GotAsync(1);
        var second = (await Api.ExecutionsAsync(child, "new", 2))[0];

        await using var stopper = await Database.OpenAsync();
        await RunAsync(stopper, $"""
            BEGIN;
            UPDATE wakeline_executions SET status = 'canceled', error = 'Stopped.', stopped_at = now()
            WHERE id = {second.Id}
            """);
        gate.SetResult(Results.Json(new { }));
        await SomeoneWaitsForAsync(stopper);
        await RunAsync(stopper, "COMMIT");

        Assert.Contains("Stopped.", (await Api.EndedAsync(run)).Text("error"));
        Assert.Equal([0, 2], outside.Requests.Select(request => request.Json.Number("n")));
    }

    [Fact]
    public async Task Stopping_a_run_does_not_deadlock_with_a_grandchild_that_is_ending()
    {
        var grandchild = await Api.PublishAsync(Flow.Called().Sleep("Wait", 10, "days"));
        var child = await Api.PublishAsync(Flow.Called().Call("Call", grandchild));
        var run = await Api.StartAsync(await Api.PublishAsync(Flow.Manual().Call("Call", child)));
        var ending = (await Api.ExecutionsAsync(grandchild, "waiting", 1))[0];

        await using var ender = await Database.OpenAsync();
        await RunAsync(ender, $"BEGIN; SELECT FROM wakeline_executions WHERE id = {ending.Id} FOR NO KEY UPDATE");
        var stop = Api.PostAsync($"executions/{run.Id}/stop");
        await SomeoneWaitsForAsync(ender);
        await RunAsync(ender, $"""
            SELECT FROM wakeline_executions WHERE id = {ending.Text("parentExecutionId")} FOR NO KEY UPDATE NOWAIT;
            COMMIT
            """);

        (await stop).Is(200);
        Assert.Equal("canceled", (await Api.EndedAsync(ending)).Text("status"));
    }

    [Fact]
    public async Task A_run_that_the_deletion_of_its_workflow_did_not_see_goes_no_further()
    {
        await using var outside = await Receiver.EchoingAsync();
        var flow = await Api.PublishAsync(Flow.Manual().Sleep("Wait", 10, "days").Post("After", outside.Url));
        var run = await Api.StartAsync(flow);
        await Api.WaitingAsync(run);
        await Database.ExecuteAsync(
            $"""
            DELETE FROM wakeline_workflows WHERE id = '{flow.Id}';
            UPDATE wakeline_executions SET wait_till = now(), due_at = now() WHERE id = {run.Id}
            """);

        await EventuallyAsync(async () => (await Api.GetAsync($"executions/{run.Id}")).Is(404));
        Assert.Empty(outside.Requests);
    }

    private static async Task RunAsync(NpgsqlConnection connection, string sql)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        await command.ExecuteNonQueryAsync();
    }

    private Task SomeoneWaitsForAsync(NpgsqlConnection holder) => EventuallyAsync(async () => Assert.True(
        await Database.ScalarAsync<bool>(
            $"SELECT EXISTS (SELECT FROM pg_stat_activity WHERE {holder.ProcessID} = ANY(pg_blocking_pids(pid)))")));
}
