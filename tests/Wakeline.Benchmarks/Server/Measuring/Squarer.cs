using System.Globalization;
using Wakeline.Client;

namespace Wakeline.Benchmarks.Server;

/// <summary>A worker of the .NET client, whose commands are numbers and whose results are their squares.</summary>
internal sealed class Squarer : IAsyncDisposable
{
    /// <summary>Claims and results then travel in batches of about 2,000.</summary>
    public const int Batching = 6000;

    private readonly CancellationTokenSource _stop = new();
    private readonly Task _working;

    public Squarer(Subject wakeline, string channel, int concurrency, Action<long>? onStart = null)
    {
        var worker = new Worker(wakeline.Client, channel, new WorkerOptions { Concurrency = concurrency });
        _working = worker.RunAsync(
            (command, _) =>
            {
                var number = long.Parse(command.Text, CultureInfo.InvariantCulture);
                onStart?.Invoke(number);
                return Task.FromResult<object?>(number * number);
            },
            _stop.Token);
    }

    /// <summary>Sends the numbers from 0 up, and returns the last of the commands.</summary>
    public static async Task<Command> SendAsync(Subject wakeline, string channel, int count)
    {
        Command? last = null;
        foreach (var numbers in Enumerable.Range(0, count).Chunk(10_000))
        {
            var commands = numbers.Select(number => new NewCommand(number) { TimeoutSeconds = 3600 });
            last = (await wakeline.Client.Commands.SendBatchAsync(channel, commands))[^1];
        }

        return last!;
    }

    /// <summary>Waits until the last command has ended, and any that it may have overtaken.</summary>
    public static async Task FinishedAsync(Subject wakeline, Command last, CancellationToken stop)
    {
        await wakeline.Client.Commands.WaitAsync(last.Id, cancellationToken: stop);
        var path = $"api/v1/channels/{last.Channel}";
        while (!(await wakeline.Http.GetStringAsync(path, stop)).Contains("\"sent\":0,\"processing\":0"))
        {
            await Task.Delay(5, stop);
        }
    }

    public static async Task VerifyAsync(Subject wakeline, string channel, long count) => Verify.Equal(
        count,
        await wakeline.CountAsync(
            $"""
            n8n_postgresql_event_channel WHERE channel_key = '{channel}' AND state = 'completed' AND attempt = 1
            AND result_data = to_jsonb(command::bigint * command::bigint)
            """),
        "Commands with the right result");

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _working;
        _stop.Dispose();
    }
}
