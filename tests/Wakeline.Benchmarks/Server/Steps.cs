using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Wakeline.Cli.Emulators;
using Wakeline.Cli.Hosting;

namespace Wakeline.Benchmarks.Server;

/// <summary>
/// Three checkpointed steps that each add one. DBOS is called and adds in process. Wakeline is called over HTTP, and
/// adds in a node of a package; and then again by asking a mock, which DBOS is spared.
/// </summary>
internal static class Steps
{
    public static async Task RunAsync(Bench bench)
    {
        object[] shape = [Load.Connections, Load.WarmUp.TotalSeconds, Load.Length.TotalSeconds];
        var theirs = await Npm.MeasureAsync(bench, "@dbos-inc/dbos-sdk@5.3.0", "dbos.mjs", shape);

        var port = Ports.FindFree();
        await using var adder = await StartAdderAsync(port);
        await using var wakeline = await bench.StartWakelineAsync();
        Table.Head("Wakeline's steps", "DBOS a second", "Wakeline a second", "Ratio", "Median ms");
        foreach (var (kind, file) in new[] { ("In process", "three-steps.json"), ("HTTP", "three-requests.json") })
        {
            var workflow = WebhookWorkflow.Own(file, new Uri($"http://127.0.0.1:{port}"));
            var load = await MeasureAsync(wakeline, workflow, bench.Stop);
            Table.Row(kind, theirs, load.PerSecond, load.PerSecond / theirs, load.Times.Median);
        }
    }

    private static async Task<Load> MeasureAsync(Subject wakeline, WebhookWorkflow workflow, CancellationToken stop)
    {
        const string Saved = "wakeline_executions WHERE status = 'success' AND is_kept AND saves = 3";
        await wakeline.DeployAsync(workflow);
        var (before, next) = (await wakeline.CountAsync(Saved), 0);
        var load = await Load.RunAsync(
            async () =>
            {
                var number = Interlocked.Increment(ref next);
                Verify.Equal(Spell(number + 3), await workflow.CallAsync(wakeline.Http, Spell(number)), "The sum");
            },
            stop);
        Verify.Equal(before + load.Calls, await wakeline.CountAsync(Saved), "Runs with three checkpoints");
        return load;
    }

    private static string Spell(int number) => $$"""{"n":{{number}}}""";

    private static async Task<WebApplication> StartAdderAsync(int port)
    {
        var adder = LocalServer.CreateBuilder(kestrel => kestrel.ListenLocalhost(port)).Build();
        adder.Run(http =>
        {
            var sum = Spell(int.Parse(http.Request.Query["n"]!, CultureInfo.InvariantCulture) + 1);
            (http.Response.ContentType, http.Response.ContentLength) = ("application/json", sum.Length);
            return http.Response.WriteAsync(sum);
        });
        await adder.StartAsync();
        return adder;
    }
}
