using Npgsql;

namespace Wakeline.EndToEnd.Tests.FanOuts;

public class DeadlockTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_batch_of_results_that_loses_a_deadlock_is_counted_once()
    {
        var plain = await Api.SendCommandAsync(Channel, "x");
        var first = await Api.StartFanOutAsync(Make.Channel(Channel), 1);
        var second = await Api.StartFanOutAsync(Make.Channel(Channel), 1);
        await Database.AwaitCommandsAsync(3, $"channel_key = '{Channel}'");
        var claimed = await Api.ClaimAsync(Channel, max: 3);
        var results = claimed.Select(one => new { id = one.Id, leaseToken = one.Text("leaseToken"), result = "done" });
        var lockPlain = $"SELECT FROM {TestDatabase.Commands} WHERE id = '{plain.Id}' FOR UPDATE";

        // The first fan-out holds the batch up until the rival waits for it, so that the batch closes the circle.
        await using var gate = await Database.HoldAsync(Lock(first));
        await using var rival = (NpgsqlConnection)await Database.HoldAsync(
            $"SET deadlock_timeout = '10min'; {Lock(second)}");
        var batch = Api.PostAsync("results", new { results });
        await UntilAsync($"NOT EXISTS ({lockPlain} SKIP LOCKED)");
        await using var crossing = new NpgsqlCommand($"{lockPlain}; COMMIT", rival);
        var rivalId = rival.ProcessID;
        var crossed = crossing.ExecuteNonQueryAsync(TestContext.Current.CancellationToken);
        await UntilAsync($"cardinality(pg_blocking_pids({rivalId})) > 0");
        await gate.DisposeAsync();
        await crossed;

        Assert.Equal([200, 200, 200], (await batch).Is(200).Data.Select(outcome => outcome.Number("status")));
        Assert.Equal(1, (await Api.JoinedAsync(first)).Number("completed"));
        Assert.Equal(1, (await Api.JoinedAsync(second)).Number("completed"));
        Assert.Equal(3, (await Api.ReadAsync($"channels/{Channel}")).Number("counts.completed"));
    }

    private static string Lock(JsonNode fanOut) => $"SELECT FROM wakeline_fanouts WHERE id = '{fanOut.Id}' FOR UPDATE";

    private Task UntilAsync(string condition) =>
        EventuallyAsync(async () => Assert.True(await Database.ScalarAsync<bool>($"SELECT {condition}")));
}
