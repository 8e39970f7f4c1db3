using System.Diagnostics;
using System.Text.Json;
using Wakeline.Client;

namespace Wakeline.Cli.Up;

/// <summary>Uses the running server's HTTP API as a user's programs would, and prints what happened.</summary>
internal sealed class Demo(WakelineClient client, DemoPeers peers)
{
    public const int Children = 20;

    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static async Task RunAsync(Uri url, string apiKey, CancellationToken stop)
    {
        using var client = new WakelineClient(url, apiKey);
        await using var peers = await DemoPeers.StartAsync();
        var demo = new Demo(client, peers);
        try
        {
            await demo.SendCommandAsync(stop);
            await demo.FanOutAsync(stop);
            await demo.SetTimerAsync(stop);
            await new WorkflowDemo(client).RunAsync(stop);
        }
        catch (Exception problem) when (problem is WakelineException or HttpRequestException or TimeoutException)
        {
            throw new CliException($"The demo failed: {problem.Message}");
        }
    }

    private async Task SendCommandAsync(CancellationToken stop)
    {
        Console.WriteLine("\n1. A command and a worker");
        using var done = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var working = new Worker(client, "demo").RunAsync(
            (command, _) => Task.FromResult<object?>(new { shouted = command.Text.ToUpperInvariant() }), done.Token);
        var clock = Stopwatch.StartNew();
        var sent = await client.Commands.SendAsync("demo", new NewCommand("good morning"), cancellationToken: stop);
        Console.WriteLine($"   Sent \"{sent.Text}\" on the channel \"{sent.Channel}\".");
        var finished = await client.Commands.WaitAsync(sent.Id, Patience, stop);
        Expect(finished.State == CommandState.Completed, $"the command is {finished.State}: {finished.Result}");
        Console.WriteLine($"   The worker answered {finished.Result} after {clock.ElapsedMilliseconds} ms.");
        await done.CancelAsync();
        await working;
    }

    private async Task FanOutAsync(CancellationToken stop)
    {
        Console.WriteLine($"\n2. A fan-out of {Children} children that all call back at the same moment");
        var clock = Stopwatch.StartNew();
        var items = Enumerable.Range(1, Children).Cast<object>();
        var started = await client.FanOuts.StartAsync(
            new NewFanOut(Target.ForWebhook(peers.SquareTogether(Children)), items), cancellationToken: stop);
        var joined = await client.FanOuts.WaitAsync(started.Id, Patience, stop);
        Expect(joined.State == FanOutState.Completed, $"the fan-out is {joined.State}: {joined.Error}");
        var took = clock.ElapsedMilliseconds;
        Console.WriteLine($"   {joined.Completed} of {joined.Total} callbacks were joined after {took} ms.");
        var squares = new List<JsonElement?>();
        await foreach (var child in client.FanOuts.ResultsAsync(joined.Id, stop))
        {
            squares.Add(child.Result);
        }

        Console.WriteLine($"   Each squared its number: {string.Join(' ', squares)}");
    }

    private async Task SetTimerAsync(CancellationToken stop)
    {
        Console.WriteLine("\n3. A timer that wakes an agent with its own prompt");
        const string Prompt = "See whether the build has finished, and tell the team.";
        var timer = await client.Timers.SetAsync(
            new NewTimer("demo-agent", "check-build", Prompt, Target.ForWebhook(peers.Agent)) { Interval = 3 },
            cancellationToken: stop);
        var clock = Stopwatch.StartNew();
        Console.WriteLine($"   The agent stub set \"{timer.Name}\" for {timer.NextAt:HH:mm:ss} UTC, 3 s from now.");
        var firing = await peers.AgentWoken.WaitAsync(Patience, stop);
        Console.WriteLine($"   After {clock.Elapsed.TotalSeconds:0.0} s it was woken with:");
        Console.WriteLine($"   | {firing.GetProperty("text").ToString().ReplaceLineEndings("\n   | ")}");
    }

    public static void Expect(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new CliException($"The demo failed: {otherwise}");
        }
    }
}
