using System.Collections.Concurrent;

namespace Wakeline.Nodes.Tests.HttpRequest;

public class RequestLoopTests
{
    [Fact]
    public async Task Requests_overlap_and_their_items_keep_the_inputs_order()
    {
        var lastAnswered = new TaskCompletionSource();
        await using var server = await LoopbackServer.StartAsync(async http =>
        {
            await (http.Request.Path == "/1" ? lastAnswered.Task.WaitAsync(http.RequestAborted) : Task.CompletedTask);
            await LoopbackServer.AnswerAsync(http, $$"""{"path":"{{http.Request.Path}}"}""");
            await http.Response.CompleteAsync();
            lastAnswered.TrySetResult();
        });

        var run = await server.Call(path: "/{{ $json.n }}").RunAsync("[{n: 1}, {n: 2}]");

        run.AssertOutput("[{path: '/1'}, {path: '/2'}]");
    }

    [Theory]
    [InlineData(4.2, "options: {batching: {batch: {batchSize: 2, batchInterval: 7000}}}", 2)]
    [InlineData(4.2, "options: {batching: {batch: {batchSize: -1, batchInterval: 7000}}}", 0)]
    [InlineData(1, "options: {batchSize: 0, batchInterval: 7000}", 4)]
    [InlineData(
        4.2,
        """
        options: {pagination: {pagination: {parameters: {parameters: [{name: 'p', value: '1'}]},
          limitPagesFetched: true, maxRequests: 2, requestInterval: 7000}}}
        """,
        5)]
    public async Task Node_pauses_between_batches_and_pages(double version, string options, int pauses)
    {
        await using var server = await LoopbackServer.StartAsync();
        var clock = new HastyClock();

        await server.Call(options, version: version, host: TestWorkflow.DefaultHost with { Time = clock })
            .RunAsync("[{}, {}, {}, {}, {}]");

        Assert.Equal(Enumerable.Repeat(TimeSpan.FromSeconds(7), pauses), clock.Delays);
    }

    [Fact]
    public async Task Retry_sends_the_same_key_and_another_run_does_not()
    {
        await using var server = await LoopbackServer.StartAsync(status: 503);
        var host = TestWorkflow.DefaultHost with { Time = new HastyClock() };
        var workflow = server.Call(settings: "{retryOnFail: true, maxTries: 2}", host: host);

        await workflow.RunAsync();
        await workflow.RunAsync();

        var uses = server.Requests.CountBy(request => $"{request.Headers["Idempotency-Key"]}");
        Assert.Equal([2, 2], uses.Select(use => use.Value));
    }

    /// <summary>Notes each delay, and ends it at once.</summary>
    private sealed class HastyClock : TimeProvider
    {
        public ConcurrentQueue<TimeSpan> Delays { get; } = [];

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Delays.Enqueue(dueTime);
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
