using System.Data;
using System.Text.Json.Nodes;
using Npgsql;
using Wakeline.Client;

namespace Wakeline.Benchmarks.Server;

/// <summary>
/// Whether claims and lists slow down as ended commands and executions pile up, and while an old transaction keeps
/// PostgreSQL from removing dead rows. A thousand commands wait on the channel throughout.
/// </summary>
internal static class Growth
{
    private const int Samples = 300;
    private const int Waiting = 1000;
    private const int Churn = 100_000;

    private static readonly string[] Lists =
    [
        "commands?channel=old&limit=100",
        "commands?channel=old&order=newest&limit=100",
        "commands?channel=old&state=sent&limit=100",
        "commands?channel=old&state=error&limit=100",
        "executions?limit=100",
        "executions?workflowId=w1&status=error&limit=100",
        "channels",
    ];

    public static async Task RunAsync(Bench bench)
    {
        await using var wakeline = await bench.StartWakelineAsync();
        await FillAsync(wakeline, 1, 100_000);

        // The first is the warm-up.
        await MeasureAsync(wakeline);
        var small = await MeasureAsync(wakeline);
        await FillAsync(wakeline, 100_001, 1_000_000);
        var large = await MeasureAsync(wakeline);

        await using var reader = await bench.Backend.ConnectAsync(wakeline.Database);
        await using var old = await reader.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        await using var snapshot = new NpgsqlCommand("SELECT count(*) FROM wakeline_channels", reader);
        await snapshot.ExecuteScalarAsync();
        await DrainAsync(wakeline, await Squarer.SendAsync(wakeline, "old", Churn));
        var pinned = await MeasureAsync(wakeline);

        Table.Head("Median ms", "100,000 ended", "1,000,000 ended", "Ratio", "And an old transaction", "Ratio");
        foreach (var (name, first) in small)
        {
            Table.Row($"`{name}`", first, large[name], large[name] / first, pinned[name], pinned[name] / first);
        }
    }

    /// <summary>One in a hundred has failed. They are vacuumed, as they would be by then.</summary>
    private static async Task FillAsync(Subject wakeline, int from, int to)
    {
        await wakeline.RunSqlAsync(
            $"""
            CREATE TEMPORARY TABLE numbers AS
            SELECT n, n % 100 = 1 AS failed, now() - interval '1 day' + n * interval '1 ms' AS at
            FROM generate_series({from}, {to}) n;

            INSERT INTO n8n_postgresql_event_channel
                (id, channel_key, event_type, command, state, result_data, created_at, updated_at)
            SELECT lpad(to_hex(n), 32, '0')::uuid, 'old', 'default', n::text,
                   CASE WHEN failed THEN 'error' ELSE 'completed' END::n8n_postgresql_event_state, '1', at, at
            FROM numbers;

            INSERT INTO wakeline_executions
                (workflow_id, version_id, mode, status, start_node, is_prompt, created_at, started_at, stopped_at)
            SELECT 'w' || n % 10, gen_random_uuid(), 'webhook', CASE WHEN failed THEN 'error' ELSE 'success' END,
                   'Webhook', true, at, at, at
            FROM numbers
            """);
        await wakeline.RunSqlAsync("VACUUM ANALYZE");
        await wakeline.RunSqlAsync("CHECKPOINT");
    }

    private static async Task<OrderedDictionary<string, double>> MeasureAsync(Subject wakeline)
    {
        var last = await Squarer.SendAsync(wakeline, "old", Waiting + Samples);
        var claims = new Timings();
        for (var number = 0; number < Samples; number++)
        {
            IReadOnlyList<Command> claimed = [];
            claims.Add(await Timings.OfAsync(async () => claimed = await wakeline.Client.Commands.ClaimAsync("old")));
            Verify.Equal($"{number}", claimed.Single().Text, "The oldest command");
            await wakeline.Client.Commands.CompleteAsync([new CommandResult(claimed[0], number * number)]);
        }

        var medians = new OrderedDictionary<string, double>
        {
            ["claim"] = claims.Median,
            ["claim, the slowest"] = claims.Percentile(100),
        };
        foreach (var list in Lists)
        {
            var (times, path, page) = (new Timings(), $"api/v1/{list}", "");
            while (times.Count < Samples / 3)
            {
                times.Add(await Timings.OfAsync(async () => page = await wakeline.Http.GetStringAsync(path)));
                Verify.Equal(list == "channels" ? 1 : 100, JsonNode.Parse(page)!["data"]!.AsArray().Count, list);
            }

            medians[list.Replace("&limit=100", "").Replace("?limit=100", "")] = times.Median;
        }

        await DrainAsync(wakeline, last);
        var idle = new Timings();
        while (idle.Count < Samples / 3)
        {
            idle.Add(await Timings.OfAsync(async () =>
                Verify.Equal(0, (await wakeline.Client.Commands.ClaimAsync("old")).Count, "Commands left")));
        }

        medians["claim of nothing"] = idle.Median;
        return medians;
    }

    private static async Task DrainAsync(Subject wakeline, Command last)
    {
        await using var worker = new Squarer(wakeline, "old", Squarer.Batching);
        await Squarer.FinishedAsync(wakeline, last, CancellationToken.None);
    }
}
