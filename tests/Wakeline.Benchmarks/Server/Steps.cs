using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Wakeline.Cli.Emulators;
using Wakeline.Cli.Hosting;

namespace Wakeline.Benchmarks.Server;

/// <summary>
/// Three checkpointed steps that each add one. DBOS adds in process. Wakeline checkpoints only after a node that
/// touches the outside, so its steps are HTTP requests to a mock, and it is itself called over HTTP.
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
        var workflow = WebhookWorkflow.Own("three-steps.json", new Uri($"http://127.0.0.1:{port}"));
        await wakeline.DeployAsync(workflow);
        var next = 0;
        var load = await Load.RunAsync(
            async () =>
            {
                var number = Interlocked.Increment(ref next);
                Verify.Equal(Spell(number + 3), await workflow.CallAsync(wakeline.Http, Spell(number)), "The sum");
            },
            bench.Stop);
        var saved = await wakeline.CountAsync("wakeline_executions WHERE status = 'success' AND is_kept AND saves = 3");
        Verify.Equal(load.Calls, saved, "Runs with three checkpoints");

        Table.Head("At once", "DBOS a second", "Wakeline a second", "Ratio", "Median ms");
        Table.Row(Load.Connections, theirs, load.PerSecond, load.PerSecond / theirs, load.Times.Median);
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
