using System.Collections.Concurrent;
using Wakeline.Core.Database;

namespace Wakeline.Core.Channels.Settlement;

/// <summary>
/// Settles reports that arrive one by one, many to a transaction. Callbacks of one fan-out all need its row, so apart
/// they would queue for that lock, each holding a connection and paying for a commit.
/// </summary>
internal sealed class ReportBatcher(Settler settler)
{
    private const int MaxBatch = 200;

    private readonly ConcurrentQueue<Entry> _queue = new();
    private int _unsettled;

    /// <summary>Completes when the report has been committed.</summary>
    public Task<Receipt> SettleAsync(Report report)
    {
        var entry = new Entry(report, new(TaskCreationOptions.RunContinuationsAsynchronously));
        _queue.Enqueue(entry);
        if (Interlocked.Increment(ref _unsettled) == 1)
        {
            _ = Task.Run(DrainAsync);
        }

        return entry.Receipt.Task;
    }

    private async Task DrainAsync()
    {
        Entry[] batch;
        do
        {
            // Each entry is queued before it is counted, so this many are there.
            batch = new Entry[Math.Min(Volatile.Read(ref _unsettled), MaxBatch)];
            for (var index = 0; index < batch.Length; index++)
            {
                _queue.TryDequeue(out batch[index]!);
            }

            await SettleAsync(batch);
        }
        while (Interlocked.Add(ref _unsettled, -batch.Length) > 0);
    }

    private async Task SettleAsync(Entry[] batch)
    {
        try
        {
            var receipts = await settler.SettleAsync(Array.ConvertAll(batch, entry => entry.Report));
            foreach (var (entry, receipt) in batch.Zip(receipts))
            {
                entry.Receipt.SetResult(receipt);
            }
        }
        catch (Exception problem) when (batch.Length == 1 || Postgres.IsUnavailable(problem))
        {
            Array.ForEach(batch, entry => entry.Receipt.SetException(problem));
        }
        catch (Exception)
        {
            // One report that the database refuses must not take its neighbours with it.
            foreach (var entry in batch)
            {
                await SettleAsync([entry]);
            }
        }
    }

    private sealed record Entry(Report Report, TaskCompletionSource<Receipt> Receipt);
}
