using CsCheck;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using static Wakeline.EndToEnd.Tests.Harness.TestDatabase;

namespace Wakeline.EndToEnd.Tests.Load;

/// <summary>What keeps claims and counts quick on large tables must not change what they say.</summary>
public class GrowthTests(Services services)
{
    private static readonly string[] States = ["sent", "processing", "completed", "error"];

    [Fact]
    public async Task A_channels_counts_are_those_of_its_rows_whatever_plain_SQL_does()
    {
        await using var server = await services.StartServerAsync("WAKELINE_POLLER=off");
        var (database, channels) = (server.Database, server.App.Services.GetRequiredService<ChannelStore>());
        await server.Api.ConfigureAsync("a", new { });
        var changes = Gen.Select(Gen.Int[0, 20], Gen.OneOf(States), Gen.OneOf("a", "b"), Gen.Int[2, 5]);

        foreach (var (kind, state, channel, n) in changes.Cases(60))
        {
            var some = $"command::integer % {n} = 0";
            await (kind switch
            {
                < 7 => database.ExecuteAsync(
                    $"""
                    INSERT INTO {Commands} (channel_key, event_type, command, state)
                    SELECT '{channel}', 'default', n, '{state}' FROM generate_series(1, {4 * n}) n
                    """),
                < 12 => database.ExecuteAsync($"UPDATE {Commands} SET state = '{state}' WHERE {some}"),
                < 14 => database.ExecuteAsync($"UPDATE {Commands} SET channel_key = '{channel}' WHERE {some}"),
                < 16 => database.ExecuteAsync($"DELETE FROM {Commands} WHERE {some}"),
                < 20 => channels.FoldTalliesAsync(),
                _ => database.ExecuteAsync($"TRUNCATE {Commands}"),
            });

            var counts = (await server.Api.ReadAsync("channels/a"))["counts"]!;
            var rows = await database.ScalarAsync<long[]>(
                $"""
                SELECT ARRAY(
                    SELECT (SELECT count(*) FROM {Commands} WHERE channel_key = 'a' AND state = wanted)
                    FROM unnest(enum_range(NULL::n8n_postgresql_event_state)) wanted)
                """);
            Assert.Equal(rows, States.Select(name => (long)counts.Number(name)));
        }
    }

    [Fact]
    public async Task While_an_old_transaction_is_open_floors_hide_no_command()
    {
        await using var server = await services.StartServerAsync("WAKELINE_POLLER=off");
        var (api, database) = (server.Api, server.Database);
        var floors = server.App.Services.GetRequiredService<Floors>();
        await api.ConfigureAsync("a", new { });
        await using var old = await HoldHorizonAsync(server);
        var changes = Gen.Select(Gen.Int[0, 9], Gen.OneOf("a", "b"), Gen.OneOf(0, 5, 3000), Gen.Int[2, 4]);

        foreach (var (kind, channel, age, n) in changes.Cases(60))
        {
            var some = $"command::integer % {n} = 0";
            await (kind switch
            {
                < 2 => database.ExecuteAsync(
                    $"""
                    INSERT INTO {Commands} (channel_key, event_type, command, created_at, timeout_seconds)
                    SELECT '{channel}', 'default', n, now() - interval '{age} s', 9000 FROM generate_series(1, {n}) n
                    """),
                2 => database.ExecuteAsync(
                    $"UPDATE {Commands} SET state = 'sent', channel_key = '{channel}' WHERE {some}"),
                3 or 4 => database.ExecuteAsync($"UPDATE {Commands} SET state = 'completed'"),
                5 or 6 => ClaimsAllAsync(),
                _ => floors.RaiseAsync(),
            });

            var counts = (await api.ReadAsync("channels/a"))["counts"]!;
            foreach (var state in States[..2])
            {
                var rows = await database.CountCommandsAsync($"channel_key = 'a' AND state = '{state}'");
                Assert.Equal(rows, counts.Number(state));
                Assert.Equal(rows, (await api.ListAsync($"commands?channel=a&state={state}")).Length);
            }
        }

        Assert.True(await database.ScalarAsync<bool>("SELECT EXISTS (SELECT FROM wakeline_floors WHERE channel = '')"));

        async Task ClaimsAllAsync() => Assert.Equal(
            await database.CountCommandsAsync("channel_key = 'a' AND state = 'sent'"),
            (await api.ClaimAsync("a", max: 1000)).Length);
    }

    [Fact]
    public async Task A_floor_stays_below_a_command_whose_transaction_is_still_open()
    {
        await using var server = await services.StartServerAsync("WAKELINE_POLLER=off");
        await using var old = await HoldHorizonAsync(server);
        await using var slow = await server.Database.OpenAsync();
        var insert = $"INSERT INTO {Commands} (channel_key, event_type, command) VALUES ('jobs', 'default', 'slow')";
        await using var begin = new NpgsqlCommand($"BEGIN; {insert}; SELECT pg_sleep(1.2)", slow);
        await begin.ExecuteNonQueryAsync(TestContext.Current.CancellationToken);

        await server.App.Services.GetRequiredService<Floors>().RaiseAsync();
        await using var commit = new NpgsqlCommand("COMMIT", slow);
        await commit.ExecuteNonQueryAsync(TestContext.Current.CancellationToken);

        Assert.Single(await server.Api.ClaimAsync("jobs"));
    }

    [Theory]
    [InlineData("state = 'sent'", false)]
    [InlineData("state = 'sent' AND wakeline_deadline(restarted_at, created_at, timeout_seconds) <= now()", true)]
    public async Task Only_a_query_that_names_the_deadline_can_use_its_index(string condition, bool uses)
    {
        await using var server = await services.StartServerAsync("WAKELINE_POLLER=off");
        var plan = await server.Database.ScalarAsync<string>(
            $"""
            BEGIN; SET LOCAL enable_seqscan = off;
            DROP INDEX wakeline_commands_due, wakeline_commands_due_by_type, wakeline_commands_waiting;
            EXPLAIN (FORMAT JSON) SELECT FROM {Commands} WHERE {condition}
            """);
        Assert.Equal(uses, plan.Contains("wakeline_commands_deadline"));
    }

    [Fact]
    public async Task A_role_with_rights_on_the_commands_alone_can_still_end_them()
    {
        await using var server = await services.StartServerAsync();
        var role = Make.Name();
        await server.Api.SendCommandAsync("jobs", "x");

        await server.Database.ExecuteAsync(
            $"""
            CREATE ROLE {role}; GRANT SELECT, UPDATE ON {Commands} TO {role};
            SET ROLE {role}; SET search_path = ''; UPDATE public.{Commands} SET state = 'completed'
            """);

        Assert.Equal(1, (await server.Api.ReadAsync("channels/jobs")).Number("counts.completed"));
    }

    [Fact]
    public async Task While_an_old_transaction_is_open_a_command_that_turns_up_behind_the_claims_is_still_taken()
    {
        await using var server = await services.StartServerAsync();
        var api = server.Api;
        await using var old = await HoldHorizonAsync(server);
        await api.SendBatchAsync("jobs", 1002);
        Assert.Equal(1000, (await api.ClaimAsync("jobs", max: 1000)).Length);

        await server.Database.ExecuteAsync(
            $"""
            INSERT INTO {Commands} (channel_key, event_type, command, created_at, timeout_seconds)
            VALUES ('jobs', 'default', 'late', now() - interval '1 hour', 7200)
            """);

        string?[] taken = [await ClaimAsync(), await ClaimAsync(), await ClaimAsync()];
        Assert.Equal(["1000", "1001"], taken.Where(text => text != "late"));
        Assert.Empty(await api.ClaimAsync("jobs"));

        async Task<string?> ClaimAsync() => Assert.Single(await api.ClaimAsync("jobs")).Text("command");
    }

    private static async Task<IAsyncDisposable> HoldHorizonAsync(TestServer server)
    {
        var old = await server.Database.HoldAsync(
            "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT FROM wakeline_channels");
        var postgres = server.App.Services.GetRequiredService<Postgres>();
        var horizon = server.App.Services.GetRequiredService<Horizon>();
        await EventuallyAsync(async () =>
            Assert.True(await postgres.ReadAsync(session => horizon.IsHeldBackAsync(session).AsTask())));
        return old;
    }
}
