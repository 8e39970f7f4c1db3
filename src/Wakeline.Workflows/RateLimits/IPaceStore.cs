namespace Wakeline.Workflows.RateLimits;

/// <summary>Where buckets and turns are kept, with the clock that they go by. Each method is atomic.</summary>
internal interface IPaceStore
{
    Task<(DateTime? NotBefore, DateTime Now)> ReadAsync(string key, CancellationToken cancellation);

    /// <summary>False, with nothing changed, if the bucket is no longer as it was read.</summary>
    Task<bool> TryReplaceAsync(string key, DateTime? read, DateTime next, CancellationToken cancellation);

    /// <summary>Empties a bucket for a while, unless it is empty for longer already.</summary>
    Task PauseAsync(string key, TimeSpan length, CancellationToken cancellation);

    /// <summary>Takes a turn from other processes, or keeps it for longer. False if another has it.</summary>
    Task<bool> TryHoldAsync(string key, Guid holder, TimeSpan length, CancellationToken cancellation);

    /// <summary>It never fails: a turn that cannot be given back runs out.</summary>
    Task ReleaseAsync(string key, Guid holder);
}
