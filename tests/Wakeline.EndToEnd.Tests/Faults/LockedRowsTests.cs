using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core.Channels.Settlement;
using static Wakeline.EndToEnd.Tests.Harness.TestDatabase;

namespace Wakeline.EndToEnd.Tests.Faults;

/// <summary>A worker that uses plain SQL may keep a row locked for as long as it works on it.</summary>
public class LockedRowsTests(Services services)
{
    private static readonly object Target = Make.Channel("jobs");

    [Fact]
    public async Task A_locked_child_holds_up_no_deadline_and_is_ended_once_it_is_free()
    {
        await using var server = await services.StartServerAsync();
        var (api, database) = (server.Api, server.Database);
        var fanOut = await api.StartFanOutAsync(Target, count: 2);
        await using (await database.HoldAsync($"SELECT FROM {Commands} WHERE command = '0' FOR UPDATE"))
        {
            await database.ExecuteAsync("UPDATE wakeline_fanouts SET started_at = now() - interval '2 hours'");
            Assert.Equal("timeout", (await api.JoinedAsync(fanOut)).Text("error.code"));
        }

        await database.AwaitCommandsAsync(2, "result_data->>'error' LIKE 'The fan-out timed out%'");
    }

    [Fact]
    public async Task An_overdue_command_can_be_read_while_it_is_locked()
    {
        await using var server = await services.StartServerAsync("WAKELINE_POLLER=off");
        var sent = await server.Api.SendCommandAsync("jobs", "x");
        await server.Database.UpdateCommandAsync(sent, "timeout_seconds = 0");
        await using (await server.Database.HoldAsync($"SELECT FROM {Commands} FOR UPDATE"))
        {
            Assert.Equal("sent", (await server.Api.CommandAsync(sent)).State);
        }

        Assert.Equal("timeout", (await server.Api.FinishedAsync(sent)).Text("result.code"));
    }

    [Fact]
    public async Task A_child_that_was_locked_when_its_fan_out_ended_takes_no_result()
    {
        await using var server = await services.StartServerAsync("WAKELINE_POLLER=off");
        var fanOut = await server.Api.StartFanOutAsync(Target, count: 1);
        var child = await server.Api.ClaimOneAsync("jobs");
        await using (await server.Database.HoldAsync($"SELECT FROM {Commands} FOR UPDATE"))
        {
            (await server.Api.PostAsync($"fanouts/{fanOut.Id}/cancel")).Is(200);
        }

        (await server.Api.ReportAsync(child, "late")).IsProblem(409, "lease_lost");
        Assert.Equal("cancelled", (await server.Api.ResultsAsync(fanOut)).Single().Text("result.code"));
    }

    [Fact]
    public async Task A_child_that_is_let_out_while_its_report_waits_for_a_lock_is_still_counted()
    {
        await using var server = await services.StartServerAsync();
        var (api, database) = (server.Api, server.Database);
        var other = await api.StartFanOutAsync(Make.Channel("other"), count: 1);
        var fanOut = await api.StartFanOutAsync(Target, count: 2, new { maxParallel = 1 });
        Report[] reports =
        [
            new Overdue(Guid.Parse((await api.ClaimOneAsync("other")).Id)),
            new Cancellation(await database.ScalarAsync<Guid>("SELECT command_id FROM wakeline_fanout_items")),
        ];

        Task<Receipt[]> settling;
        await using (await database.HoldAsync($"SELECT FROM wakeline_fanouts WHERE id = '{other.Id}' FOR UPDATE"))
        {
            settling = server.App.Services.GetRequiredService<Settler>().SettleAsync(reports);
            await EventuallyAsync(async () => Assert.True(await database.ScalarAsync<bool>(
                """
                SELECT count(*) > 0 FROM pg_stat_activity
                WHERE datname = current_database() AND wait_event_type = 'Lock' AND query LIKE '%DISTINCT fanout_id%'
                """)));
            await api.ReportAsync(await api.ClaimOneAsync("jobs"), "done");
        }

        Assert.Equal(Receipt.Accepted, (await settling)[1]);
        Assert.Equal("children_failed", (await api.JoinedAsync(fanOut)).Text("error.code"));
    }
}
