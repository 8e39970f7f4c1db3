using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core.Upkeep;
using static Wakeline.EndToEnd.Tests.Harness.TestDatabase;

namespace Wakeline.EndToEnd.Tests.Channels;

/// <summary>Programs that know only the nine columns of the n8n event channel.</summary>
public class PlainSqlTests(Services services) : OnSharedServer(services)
{
    private string ClaimAll =>
        $"""
        UPDATE {Commands} SET state = 'processing', updated_at = now()
        WHERE id IN (
            SELECT id FROM {Commands} WHERE channel_key = '{Channel}' AND state = 'sent' FOR UPDATE SKIP LOCKED)
        """;

    private string FinishAll =>
        $"""
        UPDATE {Commands} SET state = 'completed', result_data = to_jsonb('did ' || command), updated_at = now()
        WHERE channel_key = '{Channel}' AND state = 'processing'
        """;

    [Fact]
    public async Task A_row_that_SQL_inserts_is_handled_and_its_result_is_there_to_select()
    {
        await using var receiver = await Receiver.EchoingAsync();
        await Api.ConfigureAsync(Channel, new { handler = receiver.Target });
        await Database.ExecuteAsync(
            $"INSERT INTO {Commands} (channel_key, event_type, command) VALUES ('{Channel}', 't', 'hi')");
        await Database.AwaitCommandsAsync(
            1, $"channel_key = '{Channel}' AND state = 'completed' AND result_data->>'command' = 'hi'");
    }

    [Fact]
    public async Task SQL_can_claim_and_finish_a_command_whose_sender_waits()
    {
        var waiting = Api.RunCommandAsync(Channel, "x");
        await Database.ExecuteAsync(ClaimAll);
        Assert.Empty(await Api.ClaimAsync(Channel));
        await Database.ExecuteAsync(FinishAll);
        Assert.Equal("did x", (await waiting).Text("result"));
    }

    [Fact]
    public async Task SQL_can_work_through_a_fan_out_and_sees_no_more_than_max_parallel()
    {
        string[] items = ["a", "b", "c", "d"];
        var fanOut = await Api.StartFanOutAsync(new { target = Make.Channel(Channel), items, maxParallel = 2 });
        for (var round = 0; round < 2; round++)
        {
            await Database.AwaitCommandsAsync(2, $"channel_key = '{Channel}' AND state = 'sent'");
            await Database.ExecuteAsync($"{ClaimAll}; {FinishAll}");
        }

        Assert.Equal("completed", (await Api.JoinedAsync(fanOut)).State);
        var results = await Api.ResultsAsync(fanOut);
        Assert.Equal(["did a", "did b", "did c", "did d"], results.Select(child => child.Text("result")));
    }

    [Fact]
    public async Task Rows_with_extreme_values_are_listed_and_hold_up_nothing()
    {
        await Database.ExecuteAsync(
            $"""
            INSERT INTO {Commands} (channel_key, event_type, command, created_at, timeout_seconds)
            VALUES ('{Channel}', '', '', '-infinity', 60), ('{Channel}', 't', 'x', 'infinity', 60),
                   ('{Channel}', 't', 'x', now(), -5), ('{Channel}', 't', 'lasting', now(), 2147483647)
            """);
        Assert.Equal("lasting", (await Api.ClaimOneAsync(Channel)).Text("command"));
        await Database.AwaitCommandsAsync(2, $"channel_key = '{Channel}' AND state = 'error'");
        Assert.Equal(4, (await Api.ListAsync($"commands?channel={Channel}")).Length);
        Assert.Equal(1, (await Api.ReadAsync($"channels/{Channel}")).Number("counts.sent"));
    }

    [Fact]
    public async Task An_existing_table_is_adopted_with_its_rows_and_retention_leaves_those_alone()
    {
        var database = await Services.CreateDatabaseAsync();
        await database.ExecuteAsync(
            $"""
            CREATE TYPE n8n_postgresql_event_state AS ENUM ('sent', 'processing', 'completed', 'error');
            CREATE TABLE {Commands} (
                id uuid PRIMARY KEY DEFAULT gen_random_uuid(), channel_key varchar(255) NOT NULL,
                event_type varchar(128) NOT NULL, command text NOT NULL,
                state n8n_postgresql_event_state NOT NULL DEFAULT 'sent', result_data jsonb,
                created_at timestamptz NOT NULL DEFAULT now(), updated_at timestamptz NOT NULL DEFAULT now(),
                timeout_seconds integer NOT NULL DEFAULT 60);
            INSERT INTO {Commands} (channel_key, event_type, command, state, timeout_seconds)
            VALUES ('old', 't', 'finished before', 'completed', 60), ('old', 't', 'waiting before', 'sent', 600)
            """);
        await using var server = await TestServer.StartAsync(database, Services.Storage);
        await server.Api.SendCommandAsync("old", "sent since");
        await server.Api.SendCommandAsync("open", "still open");
        var fanOut = await server.Api.StartFanOutAsync(Make.Channel("children"), count: 3, new { maxParallel = 1 });
        await server.Api.PostAsync($"fanouts/{fanOut.Id}/cancel");
        var timer = await server.Api.SetTimerAsync(Make.Channel("agents"), new { interval = 9999 });
        await server.Api.SendAsync("DELETE", $"timers/{timer.Id}");
        foreach (var claimed in await server.Api.ClaimAsync("old", max: 9))
        {
            (await server.Api.ReportAsync(claimed, "done")).Is(200);
        }

        await database.ExecuteAsync(
            $"""
            UPDATE {Commands} SET updated_at = now() - interval '1 year';
            UPDATE wakeline_fanouts SET created_at = now() - interval '1 year', updated_at = now() - interval '1 year';
            UPDATE wakeline_timers SET updated_at = now() - interval '1 year'
            """);
        await server.App.Services.GetRequiredService<Retention>().SweepAsync();

        await EventuallyAsync(async () => Assert.Equal(
            ["finished before", "still open", "waiting before"],
            (await server.Api.ListAsync("commands")).Select(command => command.Text("command")).Order()));
        (await server.Api.GetAsync($"fanouts/{fanOut.Id}")).Is(404);
        Assert.Equal(0, await database.ScalarAsync<long>("SELECT count(*) FROM wakeline_fanout_items"));
        (await server.Api.GetAsync($"timers/{timer.Id}")).Is(404);
    }
}
