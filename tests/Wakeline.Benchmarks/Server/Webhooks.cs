using Wakeline.Cli;
using Wakeline.Cli.Emulators;
using Wakeline.Rig;

namespace Wakeline.Benchmarks.Server;

/// <summary>The same workflow files on n8n and on Wakeline: calls a second, memory, and the time to restart.</summary>
internal static class Webhooks
{
    public static async Task RunAsync(Bench bench)
    {
        var workflows = WebhookWorkflow.ReadAll(bench.Options.Workflows);

        // n8n goes first: where a workflow does not come with its answer, Wakeline must give n8n's.
        var answers = workflows.Where(one => one.Answer is not null).ToDictionary(one => one.Name, one => one.Answer!);
        var n8n = bench.Options.WithPeers ? await MeasureN8nAsync(bench, workflows, answers) : null;
        var (wakeline, postgres, azurite) = await MeasureWakelineAsync(bench, workflows, answers);

        Table.Head("Workflow", "n8n a second", "Wakeline a second", "Ratio", "Median ms", "p99 ms");
        foreach (var (index, workflow) in workflows.Index())
        {
            var (theirs, (_, ours, times)) = (n8n?.Loads[index].PerSecond, wakeline.Loads[index]);
            Table.Row(workflow.Name, theirs, ours, ours / theirs, times.Median, times.Percentile(99));
        }

        Console.WriteLine();
        Table.Head("", "n8n", "Wakeline", "Ratio");
        Compare("Idle MB", n8n?.IdleMegabytes, wakeline.IdleMegabytes);
        Compare("Peak MB", n8n?.PeakMegabytes, wakeline.PeakMegabytes);
        Compare("Restart s, until all have answered", n8n?.RestartSeconds, wakeline.RestartSeconds);
        Compare("Restart s with the emulators", n8n?.RestartSeconds, await RestartWithEmulatorsAsync(bench));
        Table.Row("PostgreSQL MB after the load", null, postgres, null);
        Table.Row("Azurite MB after the load", null, azurite, null);

        static void Compare(string what, double? theirs, double ours) => Table.Row(what, theirs, ours, ours / theirs);
    }

    private static async Task<Figures> MeasureN8nAsync(
        Bench bench, WebhookWorkflow[] workflows, Dictionary<string, string> answers)
    {
        var database = await bench.NewDatabaseAsync();
        await using var n8n = await N8n.PrepareAsync(bench, database);
        await n8n.StartAsync(bench.Stop);
        await n8n.DeployAsync(workflows);
        async Task<long> SavedAsync() =>
            (long)(await bench.Backend.QueryAsync(
                "SELECT count(*) FROM execution_entity WHERE status = 'success'", database))!;
        var contender = new Contender(n8n.Http, n8n.StopAsync, n8n.StartAsync, () => n8n.Id, SavedAsync);
        return await MeasureAsync(bench, contender, workflows, answers);
    }

    private static async Task<(Figures, double Postgres, double Azurite)> MeasureWakelineAsync(
        Bench bench, WebhookWorkflow[] workflows, Dictionary<string, string> answers)
    {
        await using var wakeline = await bench.StartWakelineAsync();
        await Task.WhenAll(workflows.Select(wakeline.DeployAsync));
        var contender = new Contender(
            wakeline.Http,
            wakeline.Process.StopAsync,
            wakeline.Process.StartAsync,
            () => wakeline.Process.Id,
            () => wakeline.CountAsync(
                """
                wakeline_executions e WHERE status = 'success' AND is_kept
                AND EXISTS (SELECT FROM wakeline_execution_journals WHERE execution_id = e.id)
                """));
        var figures = await MeasureAsync(bench, contender, workflows, answers);
        return (figures, Memory.OfPostgres(bench.Backend.Folder), Memory.OfAzurite(bench.Backend.Folder));
    }

    private static async Task<Figures> MeasureAsync(
        Bench bench, Contender contender, WebhookWorkflow[] workflows, Dictionary<string, string> answers)
    {
        async Task CallAsync(WebhookWorkflow workflow)
        {
            var answer = await workflow.CallAsync(contender.Http, bench.Options.Body);
            answers.TryAdd(workflow.Name, answer);
            Verify.Equal(answers[workflow.Name], answer, $"The answer of {workflow.Name}");
        }

        async Task<bool> IsServingAsync(WebhookWorkflow workflow)
        {
            using var response = await workflow.PostAsync(contender.Http, bench.Options.Body);
            return response.IsSuccessStatusCode;
        }

        await Verify.EventuallyAsync(true, () => IsServingAsync(workflows[^1]), "The last workflow serves");
        await contender.StopAsync();
        var restart = await Timings.OfAsync(async () =>
        {
            await contender.StartAsync(bench.Stop);
            foreach (var workflow in workflows)
            {
                await CallAsync(workflow);
            }
        });

        await Task.Delay(TimeSpan.FromSeconds(10), bench.Stop);
        var (idle, before) = (Memory.Resident(contender.ProcessId()), await contender.CountSavedAsync());
        var loads = new List<Load>();
        foreach (var workflow in workflows)
        {
            loads.Add(await Load.RunAsync(() => CallAsync(workflow), bench.Stop));
        }

        await Verify.EventuallyAsync(before + loads.Sum(load => load.Calls), contender.CountSavedAsync, "Saved runs");
        return new Figures(loads, idle, Memory.Peak(contender.ProcessId()), restart.TotalSeconds);
    }

    /// <summary>The second start of a plain <c>wakeline up</c>, which also starts PostgreSQL and Azurite.</summary>
    private static async Task<double> RestartWithEmulatorsAsync(Bench bench)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "wakeline.dll");
        var data = Directory.CreateTempSubdirectory();
        async Task<TimeSpan> StartAndStopAsync()
        {
            var up = Programs.Piped(["dotnet", program, "up", "--port", $"{Ports.FindFree()}", "--data", $"{data}"]);
            var log = Path.Combine(bench.Backend.Folder, "up.log");
            var began = TimeProvider.System.GetTimestamp();
            await using var process = await ChildProcess.StartAsync(up, log, "Wakeline is serving", bench.Stop);
            var time = TimeProvider.System.GetElapsedTime(began);
            await process.SignalAsync("TERM");
            await process.WaitForExitAsync();
            return time;
        }

        await StartAndStopAsync();
        var second = await StartAndStopAsync();
        data.Delete(recursive: true);
        return second.TotalSeconds;
    }

    private sealed record Contender(
        HttpClient Http,
        Func<Task> StopAsync,
        Func<CancellationToken, Task> StartAsync,
        Func<int> ProcessId,
        Func<Task<long>> CountSavedAsync);

    private sealed record Figures(List<Load> Loads, double IdleMegabytes, double PeakMegabytes, double RestartSeconds);
}
