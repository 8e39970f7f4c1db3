using System.Collections.Concurrent;

namespace Wakeline.Workflows.RateLimits;

/// <summary>For a process that shares its credentials with no other, and so has nobody to take turns with.</summary>
internal sealed class MemoryPaceStore(TimeProvider time) : IPaceStore
{
    private readonly ConcurrentDictionary<string, DateTime> _buckets = new();

    private DateTime Now => time.GetUtcNow().UtcDateTime;

    public Task<(DateTime? NotBefore, DateTime Now)> ReadAsync(string key, CancellationToken cancellation) =>
        Task.FromResult((_buckets.TryGetValue(key, out var notBefore) ? notBefore : (DateTime?)null, Now));

    public Task<bool> TryReplaceAsync(string key, DateTime? read, DateTime next, CancellationToken cancellation) =>
        Task.FromResult(read is { } old ? _buckets.TryUpdate(key, next, old) : _buckets.TryAdd(key, next));

    public Task PauseAsync(string key, TimeSpan length, CancellationToken cancellation)
    {
        var until = Now + length;
        _buckets.AddOrUpdate(key, until, (_, old) => old > until ? old : until);
        return Task.CompletedTask;
    }

    public Task<bool> TryHoldAsync(string key, Guid holder, TimeSpan length, CancellationToken cancellation) =>
        Task.FromResult(true);

    public Task ReleaseAsync(string key, Guid holder) => Task.CompletedTask;
}
