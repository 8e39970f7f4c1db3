using Wakeline.Client;

namespace Wakeline.EndToEnd.Tests.Client;

public sealed class WorkerTests(Services services) : OnSharedServer(services), IDisposable
{
    private readonly WakelineClient _client = new(services.Shared.Url, TestServer.Key);
    private readonly CancellationTokenSource _stop = new();

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _client.Dispose();
    }

    [Fact]
    public async Task One_bad_result_fails_only_its_own_command()
    {
        var commands = Make.Numbers(20).Select(number => new NewCommand(number));
        var sent = await _client.Commands.SendBatchAsync(Channel, commands);
        _ = Work(new WorkerOptions { Concurrency = 20 }, (command, _) => Task.FromResult<object?>(command.Text switch
        {
            "3" => "a\0b",
            "5" => throw new InvalidOperationException("It broke."),
            "7" => double.NaN,
            var text => text,
        }));

        var ended = await Task.WhenAll(sent.Select(command => _client.Commands.WaitAsync(command.Id, Patience)));
        var failed = ended.Where(command => command.State != CommandState.Completed);
        Assert.Equal(["3", "5", "7"], failed.Select(command => command.Text));
        Assert.Contains("NUL", $"{ended[3].Result}");
        Assert.Contains("It broke.", $"{ended[5].Result}");
    }

    [Fact]
    public async Task Heartbeats_extend_the_lease_and_stop_the_handler_once_it_is_lost()
    {
        var stopped = new TaskCompletionSource<object?>();
        _ = Work(new WorkerOptions { LeaseSeconds = 9 }, (_, lost) =>
        {
            lost.Register(() => stopped.SetResult(null));
            return stopped.Task;
        });
        var sent = await Api.SendCommandAsync(Channel, "x");
        await Database.AwaitCommandsAsync(1, $"id = '{sent.Id}' AND lease_expires_at > updated_at + interval '9 s'");
        Assert.False(stopped.Task.IsCompleted);

        await _client.Commands.CancelAsync(Guid.Parse(sent.Id));
        await stopped.Task.WaitAsync(Patience);
    }

    [Fact]
    public async Task A_heartbeat_that_is_never_answered_does_not_cost_the_lease()
    {
        using var network = new LosesFirstHeartbeat();
        using var client = new WakelineClient(Server.Url, TestServer.Key, network);
        var finish = new TaskCompletionSource<object?>();
        var sent = await Api.SendCommandAsync(Channel, "x");
        var working = new Worker(client, Channel, new WorkerOptions { LeaseSeconds = 21 })
            .RunAsync((_, _) => finish.Task, _stop.Token);

        await Database.AwaitCommandsAsync(1, $"id = '{sent.Id}' AND lease_expires_at > updated_at + interval '21 s'");
        finish.SetResult(null);
        await _stop.CancelAsync();
        await working;
    }

    [Fact]
    public async Task A_worker_that_stops_claims_no_more_and_fails_what_outlasts_the_drain()
    {
        var started = new TaskCompletionSource();
        var sent = await Api.SendBatchAsync(Channel, 2);
        var working = Work(new WorkerOptions { DrainTimeout = TimeSpan.FromMilliseconds(100) }, async (_, abandon) =>
        {
            started.SetResult();
            await Task.Delay(Timeout.Infinite, abandon);
            return null;
        });
        await started.Task.WaitAsync(Patience);
        await _stop.CancelAsync();
        await working.WaitAsync(Patience);

        Assert.Contains("stopped", (await Api.CommandAsync(sent[0])).Text("result.error"));
        Assert.Equal("sent", (await Api.CommandAsync(sent[1])).State);
    }

    [Fact]
    public async Task A_worker_that_stops_with_free_slots_and_a_backlog_claims_no_more()
    {
        var sent = await Api.SendCommandAsync(Channel, "x");
        await _stop.CancelAsync();
        await Work(new WorkerOptions { Concurrency = 5 }, (_, _) => Task.FromResult<object?>(null));
        Assert.Equal("sent", (await Api.CommandAsync(sent)).State);
    }

    [Fact]
    public async Task A_wrong_key_ends_the_worker_with_the_servers_reason()
    {
        using var stranger = new WakelineClient(Server.Url, "wrong");
        var working = new Worker(stranger, Channel).RunAsync((_, _) => Task.FromResult<object?>(null), _stop.Token);
        Assert.Equal("unauthorized", (await Assert.ThrowsAsync<WakelineException>(() => working)).Code);
    }

    private Task Work(WorkerOptions options, Func<Command, CancellationToken, Task<object?>> handle) =>
        new Worker(_client, Channel, options).RunAsync(handle, _stop.Token);

    private sealed class LosesFirstHeartbeat() : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
    {
        private int _heartbeats;

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            if (request.RequestUri!.Segments[^1] == "heartbeats" && Interlocked.Increment(ref _heartbeats) == 1)
            {
                await Task.Delay(Timeout.Infinite, cancellationToken);
            }

            return await base.SendAsync(request, cancellationToken);
        }
    }
}
