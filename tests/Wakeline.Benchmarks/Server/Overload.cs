using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;

namespace Wakeline.Benchmarks.Server;

/// <summary>More callers than the server admits call a slow workflow, and come back when they are told to.</summary>
internal static class Overload
{
    private const int Callers = 8000;

    private static readonly TimeSpan Half = TimeSpan.FromSeconds(20);

    public static async Task RunAsync(Bench bench)
    {
        await using var wakeline = await bench.StartWakelineAsync();
        var workflow = WebhookWorkflow.Own("slow.json");
        await wakeline.DeployAsync(workflow);
        var (answers, clock) = (new ConcurrentDictionary<HttpStatusCode, int>(), Stopwatch.StartNew());

        async Task CallAsync(int caller)
        {
            // They arrive over four seconds, which the socket's own queue can take.
            await Task.Delay(caller / 2, bench.Stop);
            while (clock.Elapsed < 2 * Half)
            {
                using var response = await workflow.PostAsync(wakeline.Http, "{}");
                answers.AddOrUpdate(response.StatusCode, 1, (_, count) => count + 1);
                var isRefused = (int)response.StatusCode is 429 or 503;
                Verify.Equal(!isRefused, response.IsSuccessStatusCode, $"{response.StatusCode} is a success");
                Verify.Equal(isRefused, response.Headers.RetryAfter is not null, "There is a Retry-After");
                await Task.Delay(response.Headers.RetryAfter?.Delta ?? TimeSpan.Zero, bench.Stop);
            }
        }

        var calling = Task.WhenAll(Enumerable.Range(0, Callers).Select(CallAsync));
        await Task.Delay(Half, bench.Stop);
        var halfWay = Memory.Peak(wakeline.Process.Id);
        await calling;
        Verify.Equal(true, answers.ContainsKey(HttpStatusCode.TooManyRequests), "Some were refused");
        var served = answers.GetValueOrDefault(HttpStatusCode.OK);
        await Verify.EventuallyAsync(served, () => wakeline.CountAsync("wakeline_executions"), "Stored runs");

        Table.Head("Callers", "200", "429", "503", "Peak MB half-way", "Peak MB at the end");
        Table.Row(
            Callers,
            served,
            answers.GetValueOrDefault(HttpStatusCode.TooManyRequests),
            answers.GetValueOrDefault(HttpStatusCode.ServiceUnavailable),
            halfWay,
            Memory.Peak(wakeline.Process.Id));
    }
}
