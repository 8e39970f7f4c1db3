using Azure.Data.Tables;
using Azure.Storage.Queues;
using Wakeline.Client;

namespace Wakeline.Benchmarks.Server;

/// <summary>Ten minutes of every kind of work at a steady pace, watching the memory and the task hub.</summary>
internal static class Soak
{
    private const int Minutes = 10;

    public static async Task RunAsync(Bench bench)
    {
        await using var wakeline = await bench.StartWakelineAsync();
        var workflows = WebhookWorkflow.ReadAll(bench.Options.Workflows);
        await Task.WhenAll(workflows.Select(wakeline.DeployAsync));
        var answers = await Task.WhenAll(
            workflows.Select(async one => one.Answer ?? await one.CallAsync(wakeline.Http, bench.Options.Body)));
        using var rate = new StringContent("""{"ratePerSecond": 100}""");
        (await wakeline.Http.PutAsync("api/v1/channels/slow", rate)).EnsureSuccessStatusCode();
        await using var worker = new Squarer(wakeline, "quick", 100);
        await using var slowWorker = new Squarer(wakeline, "slow", 100);

        using var over = CancellationTokenSource.CreateLinkedTokenSource(bench.Stop);
        async Task<long> RepeatAsync(double perSecond, Func<int, Task> work)
        {
            using var pace = new PeriodicTimer(TimeSpan.FromSeconds(1 / perSecond));
            var rounds = 0;
            while (await pace.WaitForNextTickAsync() && !over.IsCancellationRequested)
            {
                await work(rounds++);
            }

            return rounds;
        }

        var sending = RepeatAsync(10, _ => Squarer.SendAsync(wakeline, "quick", 20));
        var setting = RepeatAsync(5, round => wakeline.Client.Timers.SetAsync(
            new NewTimer("soak", $"{round}", "Wake up.", Target.ForChannel("alarm")) { Interval = 5 }));
        var working = Task.WhenAll(
        [
            sending,
            setting,
            .. workflows.Select((workflow, index) => RepeatAsync(50, async _ => Verify.Equal(
                answers[index], await workflow.CallAsync(wakeline.Http, bench.Options.Body), workflow.Name))),

            // The channel's rate makes each last long enough to get its orchestration.
            RepeatAsync(0.5, _ => FanOuts.JoinAsync(wakeline, "slow", 100, bench.Stop)),
        ]);

        Table.Head("Minute", "Executions", "Commands", "Wakeline MB", "Azurite MB", "Hub rows", "Hub messages");
        for (var minute = 1; minute <= Minutes && !working.IsCompleted; minute++)
        {
            await Task.Delay(TimeSpan.FromMinutes(1), bench.Stop);
            Table.Row(
                minute,
                await wakeline.CountAsync("wakeline_executions"),
                await wakeline.CountAsync("n8n_postgresql_event_channel"),
                Memory.Resident(wakeline.Process.Id),
                Memory.OfAzurite(bench.Backend.Folder),
                await CountRowsAsync(new TableServiceClient(bench.Backend.Storage)),
                await CountMessagesAsync(new QueueServiceClient(bench.Backend.Storage)));
        }

        await over.CancelAsync();
        await working;
        await Verify.EventuallyAsync(
            await setting, () => wakeline.CountAsync("wakeline_timers WHERE fires = 1"), "Fired");
        await Squarer.VerifyAsync(wakeline, "quick", 20 * await sending);
    }

    private static async Task<int> CountRowsAsync(TableServiceClient tables)
    {
        var count = 0;
        await foreach (var table in tables.QueryAsync())
        {
            count += tables.GetTableClient(table.Name).Query<TableEntity>(select: ["RowKey"]).Count();
        }

        return count;
    }

    private static async Task<int> CountMessagesAsync(QueueServiceClient queues)
    {
        var count = 0;
        await foreach (var queue in queues.GetQueuesAsync())
        {
            count += (await queues.GetQueueClient(queue.Name).GetPropertiesAsync()).Value.ApproximateMessagesCount;
        }

        return count;
    }
}
