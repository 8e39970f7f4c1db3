using System.Collections;
using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Signals;

/// <summary>Wakes the requests that wait for a change. A signal is a hint: waiters also look once a second.</summary>
internal sealed class Switchboard(IHostApplicationLifetime lifetime)
{
    public static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    /// <summary>Azure ends a request after 230 seconds.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(200);

    private readonly Bell[] _bells = [.. Enumerable.Range(0, Topic.Slots).Select(_ => new Bell())];
    private readonly BitArray _unsent = new(Topic.Slots);
    private readonly Lock _gate = new();

    /// <summary>Rings when there is something for other instances to hear.</summary>
    public Bell Outgoing { get; } = new();

    /// <summary>Rung by the poller and the activities, to have this instance claim whatever is due.</summary>
    public Bell Reveille { get; } = new();

    public static TimeSpan ReadPatience(Field? seconds) =>
        TimeSpan.FromSeconds(seconds?.Number(0, LongestWait.TotalSeconds) ?? 0);

    public Task Watch(Topic topic) => _bells[topic.Slot].Next;

    /// <summary>Tells this instance and the others, once the transaction has committed.</summary>
    public void Announce(Session transaction, IEnumerable<Topic> topics) =>
        transaction.AfterCommit(() => Announce(topics));

    /// <summary>The same of what has been committed.</summary>
    public void Announce(IEnumerable<Topic> topics)
    {
        lock (_gate)
        {
            foreach (var topic in topics)
            {
                _bells[topic.Slot].Ring();
                _unsent[topic.Slot] = true;
            }
        }

        Outgoing.Ring();
    }

    /// <summary>Tells workers and handlers that these channels have something to claim.</summary>
    public void AnnounceWork(Session transaction, params IEnumerable<string> channels) =>
        Announce(transaction, channels.Distinct().Select(Topic.Channel).Append(Topic.Deliveries));

    /// <summary>
    /// Looks until the look says that it is done, the patience runs out or the app stops, and returns what it saw
    /// last. A look that is not done says when another is worth taking without a signal.
    /// </summary>
    public async Task<T> WaitAsync<T>(
        Topic topic, TimeSpan patience, Func<Task<(T Seen, TimeSpan? AgainIn)>> look, CancellationToken cancel)
    {
        var began = Stopwatch.GetTimestamp();
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancel, lifetime.ApplicationStopping);
        while (true)
        {
            var signal = Watch(topic);
            var (seen, againIn) = await look();
            var left = patience - Stopwatch.GetElapsedTime(began);
            if (againIn is not { } pause || left <= TimeSpan.Zero)
            {
                return seen;
            }

            await signal.OrAfterAsync(pause.AtMost(left).AtMost(LookEvery), over.Token);
            if (over.IsCancellationRequested)
            {
                return seen;
            }
        }
    }

    /// <summary>Reads something until it has finished or the patience runs out.</summary>
    public Task<T> WaitUntilAsync<T>(
        Topic topic, Func<Task<T>> read, Func<T, bool> isFinished, TimeSpan patience, CancellationToken cancel) =>
        WaitAsync(
            topic,
            patience,
            async () =>
            {
                var seen = await read();
                return (seen, isFinished(seen) ? null : (TimeSpan?)LookEvery);
            },
            cancel);

    /// <summary>The slots announced since the last call, as a bitmap; null if there are none.</summary>
    public byte[]? TakeUnsent()
    {
        lock (_gate)
        {
            if (!_unsent.HasAnySet())
            {
                return null;
            }

            var bitmap = new byte[Topic.Slots / 8];
            _unsent.CopyTo(bitmap, 0);
            _unsent.SetAll(false);
            return bitmap;
        }
    }

    public void Receive(byte[] bitmap)
    {
        var slots = new BitArray(bitmap);
        for (var slot = 0; slot < Math.Min(slots.Length, Topic.Slots); slot++)
        {
            if (slots[slot])
            {
                _bells[slot].Ring();
            }
        }
    }
}
