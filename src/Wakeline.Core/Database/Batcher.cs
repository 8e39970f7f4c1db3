using System.Collections.Concurrent;

namespace Wakeline.Core.Database;

/// <summary>
/// Group commit: serves requests that arrive one by one, many at a time. A batch is whatever came while the one before
/// was being served, so a lone request waits for nothing and a crowd shares a statement and a commit.
/// </summary>
/// <param name="serve">Serves all of a batch or none of it, and returns a result for each request, in order.</param>
internal sealed class Batcher<TRequest, TResult>(Func<TRequest[], Task<TResult[]>> serve)
{
    private const int MaxBatch = 200;
    private const int MostTurns = 16;

    private readonly ConcurrentQueue<Entry> _queue = new();
    private int _unserved;

    /// <summary>Completes when a batch that began after this call has been served.</summary>
    public Task<TResult> AddAsync(TRequest request)
    {
        var entry = new Entry(request, new(TaskCreationOptions.RunContinuationsAsynchronously));
        _queue.Enqueue(entry);
        if (Interlocked.Increment(ref _unserved) == 1)
        {
            _ = Task.Run(DrainAsync);
        }

        return entry.Result.Task;
    }

    private async Task DrainAsync()
    {
        Entry[] batch;
        do
        {
            await GatherAsync();

            // Each entry is queued before it is counted, so this many are there.
            batch = new Entry[Math.Min(Volatile.Read(ref _unserved), MaxBatch)];
            for (var index = 0; index < batch.Length; index++)
            {
                _queue.TryDequeue(out batch[index]!);
            }

            await ServeAsync(batch);
        }
        while (Interlocked.Add(ref _unserved, -batch.Length) > 0);
    }

    /// <summary>Lets work that is ready to run go first, for as long as that brings more requests.</summary>
    private async Task GatherAsync()
    {
        var seen = 0;
        for (var turn = 0; turn < MostTurns && ThreadPool.PendingWorkItemCount > 0 && seen < _unserved; turn++)
        {
            seen = _unserved;
            await Task.Yield();
        }
    }

    private async Task ServeAsync(Entry[] batch)
    {
        try
        {
            var results = await serve(Array.ConvertAll(batch, entry => entry.Request));
            foreach (var (entry, result) in batch.Zip(results))
            {
                entry.Result.SetResult(result);
            }
        }
        catch (Exception problem) when (batch.Length == 1 || Postgres.IsUnavailable(problem))
        {
            Array.ForEach(batch, entry => entry.Result.SetException(problem));
        }
        catch (Exception)
        {
            // One request that the database refuses must not take its neighbours with it.
            foreach (var entry in batch)
            {
                await ServeAsync([entry]);
            }
        }
    }

    private sealed record Entry(TRequest Request, TaskCompletionSource<TResult> Result);
}

internal static class Batcher
{
    /// <summary>A larger request is written on its own, so that it holds up no other and a batch stays small.</summary>
    public const int MostBytesEach = 256 * 1024;
}
