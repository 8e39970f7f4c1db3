using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Workflows;

namespace Wakeline.Core.Workflows;

/// <summary>
/// Lends a workflow's static data to one node at a time, across instances. That is what keeps concurrent runs from
/// losing each other's changes, even to one counter.
/// </summary>
internal sealed class StaticData(Postgres postgres) : IDisposable
{
    // A loan holds a connection and needs a second one to end, so there must be far fewer loans than connections.
    private readonly SemaphoreSlim _loans = new(4);
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _turns = new();

    public static Task ReplaceAsync(Session transaction, string workflowId, JsonObject data) =>
        transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_workflows SET static_data = {Js.Stringify(data)}, static_version = static_version + 1
            WHERE id = {workflowId}
            """);

    /// <summary>A copy for whoever will not save it.</summary>
    public async Task<JsonObject> PeekAsync(string workflowId) =>
        (await postgres.ReadAsync(session => ReadAsync(session, workflowId))).Data;

    /// <summary>Runs work while nobody else has the data. The work returns the loan in its own transaction.</summary>
    public async Task LendAsync(string workflowId, Func<StaticLoan, Task> work, CancellationToken cancel)
    {
        using var turn = await _turns.GetOrAdd(workflowId, _ => new SemaphoreSlim(1)).EnterAsync(cancel);
        using var loan = await _loans.EnterAsync(cancel);
        await postgres.WhileLockedAsync(
            $"static data of {workflowId}", async session => await work(await ReadAsync(session, workflowId)));
    }

    public void Dispose() => _loans.Dispose();

    private static async Task<StaticLoan> ReadAsync(Session session, string workflowId)
    {
        var (text, version) = await session.FindAsync(
            $"SELECT static_data, static_version FROM wakeline_workflows WHERE id = {workflowId}",
            row => (row.Get<string?>("static_data"), row.Get<long>("static_version")));
        return new StaticLoan(workflowId, text, version);
    }
}

file static class Semaphores
{
    public static async Task<IDisposable> EnterAsync(this SemaphoreSlim semaphore, CancellationToken cancel)
    {
        await semaphore.WaitAsync(cancel);
        return new Exit(semaphore);
    }

    private sealed class Exit(SemaphoreSlim semaphore) : IDisposable
    {
        public void Dispose() => semaphore.Release();
    }
}
