using System.Collections.Concurrent;

namespace Wakeline.Client;

/// <summary>One run of a worker. A command takes up a slot from its claim until its result is reported.</summary>
internal sealed class Shift(
    CommandsClient commands,
    string channel,
    WorkerOptions options,
    Func<Command, CancellationToken, Task<object?>> handle) : IDisposable
{
    // A claim is never abandoned, for its answer may already be on the way. So this is also how long stopping can take.
    private const int ClaimWaitSeconds = 2;

    // With several claims to fill the slots, one is under way while the results of another are.
    private readonly int _mostPerClaim = Math.Max(options.Concurrency / 3, 100);
    private readonly SemaphoreSlim _slots = new(options.Concurrency);
    private readonly ConcurrentDictionary<Command, CancellationTokenSource> _held =
        new(ReferenceEqualityComparer.Instance);
    private readonly Reporter _reporter = new(commands, options);
    private readonly CancellationTokenSource _outOfTime = new();

    public async Task RunAsync(CancellationToken stop)
    {
        using var over = new CancellationTokenSource();
        var background = Task.WhenAll(_reporter.RunAsync(Release, _outOfTime.Token), HeartbeatAsync(over.Token));
        try
        {
            await ClaimAsync(stop).ConfigureAwait(false);
        }
        finally
        {
            await DrainAsync().ConfigureAwait(false);
            _reporter.Close();
            await over.CancelAsync().ConfigureAwait(false);
            await background.ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        _slots.Dispose();
        _outOfTime.Dispose();
    }

    private async Task ClaimAsync(CancellationToken stop)
    {
        while (await TakeFreeSlotsAsync(stop).ConfigureAwait(false) is > 0 and var free)
        {
            IReadOnlyList<Command> claimed = [];
            try
            {
                var claim = new ClaimOptions
                {
                    EventType = options.EventType,
                    Max = free,
                    LeaseSeconds = options.LeaseSeconds,
                    WaitSeconds = ClaimWaitSeconds,
                };
                claimed = await commands.ClaimAsync(channel, claim, CancellationToken.None).ConfigureAwait(false);
            }
            catch (Exception problem) when (Outage.Is(problem))
            {
                await Outage.RideOutAsync(problem, options, stop).ConfigureAwait(false);
            }
            finally
            {
                if (claimed.Count < free)
                {
                    _slots.Release(free - claimed.Count);
                }
            }

            foreach (var command in claimed)
            {
                Start(command);
            }
        }
    }

    /// <summary>Waits for one slot and takes those that are free. None means that it is time to stop.</summary>
    private async Task<int> TakeFreeSlotsAsync(CancellationToken stop)
    {
        var first = _slots.WaitAsync(stop);
        await first.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var taken = first.IsCompletedSuccessfully ? 1 : 0;
        while (taken > 0 && taken < _mostPerClaim && _slots.Wait(0, CancellationToken.None))
        {
            taken++;
        }

        return taken;
    }

    private void Start(Command command)
    {
        // Never disposed: it has no timer, and a heartbeat may cancel it just as the command ends.
        var token = (_held[command] = new CancellationTokenSource()).Token;
        _ = Task.Run(async () =>
        {
            using var span = WorkSpans.Start(command);
            try
            {
                _reporter.Add(command, await handle(command, token).ConfigureAwait(false));
            }
            catch (Exception problem)
            {
                span?.Fail(problem);
                var reason = token.IsCancellationRequested ? "The worker stopped before it finished." : problem.Message;
                _reporter.Add(command, Reporter.Failure(reason));
            }
        });
    }

    private void Release(Command command)
    {
        _held.TryRemove(command, out _);
        _slots.Release();
    }

    private async Task HeartbeatAsync(CancellationToken over)
    {
        // Each goes out on time, whatever became of the one before: an instance that vanishes never answers.
        var beats = new List<Task>();
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(options.LeaseSeconds / 3.0));
        using var ending = over.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None).ConfigureAwait(false))
        {
            beats.RemoveAll(beat => beat.IsCompletedSuccessfully);
            if (_held.ToArray() is [_, ..] held)
            {
                beats.Add(BeatAsync(held, over));
            }
        }

        await Task.WhenAll(beats).ConfigureAwait(false);
    }

    private async Task BeatAsync(KeyValuePair<Command, CancellationTokenSource>[] held, CancellationToken over)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(over);
        limit.CancelAfter(TimeSpan.FromSeconds(options.LeaseSeconds));
        try
        {
            var kept = await commands.HeartbeatAsync(held.Select(one => one.Key), limit.Token).ConfigureAwait(false);
            await CancelAsync(held.Where((_, index) => !kept[index])).ConfigureAwait(false);
        }
        catch (Exception problem)
        {
            if (!over.IsCancellationRequested)
            {
                options.OnError?.Invoke(problem);
            }
        }
    }

    private async Task DrainAsync()
    {
        var emptied = Task.WhenAll(Enumerable.Range(0, options.Concurrency).Select(_ => _slots.WaitAsync()));
        await emptied.WaitAsync(options.DrainTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _outOfTime.CancelAsync().ConfigureAwait(false);
        await CancelAsync(_held).ConfigureAwait(false);
        await emptied.ConfigureAwait(false);
    }

    private static Task CancelAsync(IEnumerable<KeyValuePair<Command, CancellationTokenSource>> held) =>
        Task.WhenAll(held.Select(one => one.Value.CancelAsync()));
}
