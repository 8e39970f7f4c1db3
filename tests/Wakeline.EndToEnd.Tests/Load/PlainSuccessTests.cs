using CsCheck;
using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using static Wakeline.EndToEnd.Tests.Harness.TestDatabase;

namespace Wakeline.EndToEnd.Tests.Load;

public class PlainSuccessTests(Services services)
{
    private static readonly string[] Mishaps =
    [
        "attempt = attempt",
        "failures = 1, last_error = '7', retry_at = '2020-01-01'",
        "lease_token = md5('another')::uuid",
        "lease_token = NULL, lease_expires_at = NULL",
        "lease_expires_at = '2020-01-01'",
        "timeout_seconds = 0",
        "state = 'sent'",
        "state = 'error', result_data = '0'",
    ];

    [Fact]
    public async Task Any_results_leave_the_same_receipts_and_rows_as_on_the_general_path()
    {
        await using var server = await services.StartServerAsync("WAKELINE_POLLER=off");
        var settler = server.App.Services.GetRequiredService<Settler>();
        var postgres = server.App.Services.GetRequiredService<Postgres>();
        var commands = Gen.Frequency((1, Gen.Const(Mishaps[0])), (1, Gen.OneOf(Mishaps))).Array[6];
        var results = Gen.Select(Gen.Int[0, 5], Gen.OneOf("1", "null", "{\"a\":[]}", "{\"error\":\"no\"}")).Array[1, 4];

        await Gen.Select(commands, results).ForAllAsync(
            async each =>
            {
                var general = await OutcomeAsync(server.Database, each.Item1, each.Item2, reports =>
                    postgres.InTransactionAsync(transaction => settler.SettleAsync(transaction, reports)));
                Assert.Equal(general, await OutcomeAsync(server.Database, each.Item1, each.Item2, settler.SettleAsync));
            },
            cases: 40);
    }

    private static async Task<string> OutcomeAsync(
        TestDatabase database,
        string[] mishaps,
        (int Command, string Json)[] results,
        Func<Report[], Task<Receipt[]>> settle)
    {
        var (channel, token, ids) = (Make.Name(), Guid.NewGuid(), Array.ConvertAll(mishaps, _ => Ids.Next()));
        await database.ExecuteAsync(string.Concat(ids.Zip(mishaps, (id, mishap) =>
            $"""
            INSERT INTO {Commands} (id, channel_key, event_type, command, state, attempt, max_attempts, timeout_seconds,
                                    lease_token, lease_expires_at)
            VALUES ('{id}', '{channel}', 'default', 'x', 'processing', 1, 3, 3600, '{token}', now() + '1 hour');
            UPDATE {Commands} SET {mishap} WHERE id = '{id}';
            """)));

        var receipts = await settle(
        [
            .. results.Select(one => new LeaseResult(
                new Lease(ids[one.Command], token), Outcome.Of(new RawJson(one.Json).ToElement()))),
        ]);

        var rows = await database.ScalarAsync<string>(
            $"""
            SELECT string_agg(
                (state, result_data, last_error, attempt, failures, answered_attempt, counted, retry_at IS NULL,
                 lease_token = '{token}', lease_expires_at IS NULL, updated_at > created_at)::text, E'\n' ORDER BY id)
            FROM {Commands} WHERE channel_key = '{channel}'
            """);
        return $"{string.Join(' ', receipts)}\n{rows}";
    }
}
