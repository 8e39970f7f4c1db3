using System.Diagnostics;
using System.Text.Json.Nodes;
using Wakeline.Client;
using static Wakeline.Cli.Up.Demo;

namespace Wakeline.Cli.Up;

/// <summary>The demo's second half: the same fan-out and timer, with workflows in place of programs.</summary>
internal sealed class WorkflowDemo(WakelineClient client)
{
    private const string Square = "demo-square";
    private const string Sum = "demo-sum";
    private const string Agent = "demo-agent";

    public async Task RunAsync(CancellationToken stop)
    {
        await client.Workflows.DeployAsync([Load(Square), Load(Sum), Load(Agent)], stop);
        await FanOutAsync(stop);
        await SetTimerAsync(stop);
    }

    private async Task FanOutAsync(CancellationToken stop)
    {
        Console.WriteLine($"\n4. A workflow that fans out to {Children} runs of a sub-workflow");
        var clock = Stopwatch.StartNew();
        var items = Enumerable.Range(1, Children).Select(n => new { n });
        var started = await client.Workflows.RunAsync(Sum, items, stop);
        var run = await SucceededAsync(started.Id, stop);
        Console.WriteLine($"   \"{Square}\" squared each number, and \"{Sum}\" went on with all the results.");
        Console.WriteLine($"   It ended with {run.Output} after {clock.ElapsedMilliseconds} ms.");
    }

    private async Task SetTimerAsync(CancellationToken stop)
    {
        Console.WriteLine("\n5. A timer that wakes a workflow");
        var wanted = new NewTimer(Agent, "follow-up", "Ask the supplier again.", Target.ForWorkflow(Agent));
        var timer = await client.Timers.SetAsync(wanted with { Interval = 1 }, cancellationToken: stop);
        Console.WriteLine($"   \"{timer.Name}\" was set for {timer.NextAt:HH:mm:ss} UTC, 1 s from now.");
        await client.Timers.WaitAsync(timer.Id, Patience, stop);
        await using var firings = client.Timers.FiringsAsync(timer.Id, stop).GetAsyncEnumerator(stop);
        Expect(await firings.MoveNextAsync(), "the timer has not fired.");
        var delivered = await client.Commands.WaitAsync(firings.Current.Id, Patience, stop);
        Expect(delivered.State == CommandState.Completed, $"the firing is {delivered.State}: {delivered.Result}");
        var run = await SucceededAsync($"{delivered.Result?.GetProperty("executionId")}", stop);
        Console.WriteLine($"   It started \"{Agent}\", which ended with {run.Output}.");
    }

    private async Task<Execution> SucceededAsync(string executionId, CancellationToken stop)
    {
        var run = await client.Executions.WaitAsync(executionId, Patience, stop);
        Expect(run.Status == "success", $"the run of \"{run.WorkflowId}\" is {run.Status}: {run.Error}");
        return run;
    }

    private static WorkflowToDeploy Load(string id)
    {
        using var file = typeof(WorkflowDemo).Assembly.GetManifestResourceStream($"{id}.json")!;
        return new WorkflowToDeploy(JsonNode.Parse(file)!.AsObject());
    }
}
