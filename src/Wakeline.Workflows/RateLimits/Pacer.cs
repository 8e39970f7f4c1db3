using System.Collections.Concurrent;

namespace Wakeline.Workflows.RateLimits;

/// <summary>Hands out tokens and turns to a process's runs. Only the first in each line asks the store.</summary>
internal sealed class Pacer(IPaceStore store, TimeProvider time)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(50);

    // Runs that were stopped never give their wake-ups back. This bounds how long those can hold up a later run.
    private static readonly TimeSpan LongestQueue = TimeSpan.FromMinutes(15);

    private readonly Lines _lines = new();
    private readonly ConcurrentDictionary<(string Key, TimeSpan Interval), DateTimeOffset> _lastWakeUps = new();

    /// <summary>Takes a token and answers null, or answers how long there will be none if that is long.</summary>
    /// <remarks>Nothing is reserved ahead, so a pause holds back those who were waiting already.</remarks>
    public async Task<TimeSpan?> TryTakeAsync(string key, RateLimit? limit, CancellationToken cancellation)
    {
        if (limit?.Interval * (_lines.LengthOf(key) + 1 - limit?.Burst) is { } queue && queue >= Waits.Long)
        {
            return queue;
        }

        using var turn = await _lines.EnterAsync(key, cancellation);
        while (true)
        {
            var (notBefore, now) = await store.ReadAsync(key, cancellation);
            if (notBefore - now is { Ticks: > 0 } wait)
            {
                if (wait >= Waits.Long)
                {
                    return wait;
                }

                await Waits.SleepAsync(wait, time, cancellation);
            }
            else if (limit is null
                || await store.TryReplaceAsync(key, notBefore, limit.Bucket.Take(1, notBefore, now), cancellation))
            {
                return null;
            }
        }
    }

    /// <summary>Spaces out the runs that park for one bucket, or they would all wake for each token.</summary>
    public DateTimeOffset PlanWakeUp(string key, RateLimit? limit, DateTimeOffset earliest) => limit is null
        ? earliest
        : _lastWakeUps.AddOrUpdate(
            (key, limit.Interval),
            earliest,
            (_, last) =>
                earliest.AddTicks(Math.Clamp((last + limit.Interval - earliest).Ticks, 0, LongestQueue.Ticks)));

    public Task PauseAsync(string key, TimeSpan length, CancellationToken cancellation) =>
        store.PauseAsync(key, length, cancellation);

    /// <summary>Waits until nobody else has the key, and keeps it until the answer is disposed.</summary>
    public async Task<IAsyncDisposable> TakeTurnAsync(string key, CancellationToken cancellation)
    {
        var (place, holder) = (await _lines.EnterAsync(key, cancellation), Guid.NewGuid());
        try
        {
            while (!await store.TryHoldAsync(key, holder, HeldTurn.Lease, cancellation))
            {
                await Task.Delay(LookEvery, time, cancellation);
            }

            return new HeldTurn(store, key, holder, place);
        }
        catch
        {
            place.Dispose();
            throw;
        }
    }
}
