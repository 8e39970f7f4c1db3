using System.Diagnostics;
using System.Security.Cryptography;
using Wakeline.Core.Database;

namespace Wakeline.Core.Keys;

/// <summary>
/// Recognises keys from a copy of all that are not revoked. Requests share each look at the database, and what they
/// offer is never kept, so a flood of wrong keys costs a few small queries a second and no memory.
/// </summary>
internal sealed class LiveKeys(Postgres postgres, Settings settings)
{
    /// <summary>How long another instance may go on taking a key that was revoked.</summary>
    public static readonly TimeSpan TrustedFor = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(200);

    private readonly byte[]? _configured = settings.ApiKey is { } key ? KeySecret.Hash(key) : null;
    private readonly Lock _gate = new();
    private volatile Copy? _copy;
    private Task<Copy>? _look;
    private long _lookedAt;
    private long _changedAt;

    public async ValueTask<ApiKey?> FindAsync(string? offered)
    {
        if (string.IsNullOrEmpty(offered))
        {
            return null;
        }

        // Hashes are compared, so that the time taken tells nothing of a key, not even its length.
        var hash = KeySecret.Hash(offered);
        if (CryptographicOperations.FixedTimeEquals(hash, _configured))
        {
            return ApiKey.Configured;
        }

        if (!KeySecret.IsWellFormed(offered))
        {
            return null;
        }

        // A key that the copy lacks may have been made a moment ago, on another instance.
        var (now, hex) = (Stopwatch.GetTimestamp(), Convert.ToHexStringLower(hash));
        return (await TrustedAsync()).ByHash.GetValueOrDefault(hex)
            ?? (await TakenSinceAsync(now)).ByHash.GetValueOrDefault(hex);
    }

    /// <summary>Asks again, for a request that has waited.</summary>
    public async ValueTask<bool> IsLiveAsync(ApiKey key) =>
        key.Id is not { } id || (await TrustedAsync()).Ids.Contains(id);

    /// <summary>Makes a change that this instance has committed hold here at once.</summary>
    public void Changed() => Volatile.Write(ref _changedAt, Stopwatch.GetTimestamp());

    private ValueTask<Copy> TrustedAsync()
    {
        var oldest = Stopwatch.GetTimestamp() - (long)(TrustedFor.TotalSeconds * Stopwatch.Frequency);
        return TakenSinceAsync(Math.Max(oldest, Volatile.Read(ref _changedAt)));
    }

    private async ValueTask<Copy> TakenSinceAsync(long time)
    {
        var copy = _copy;
        while (copy is null || copy.TakenAt < time)
        {
            copy = await JoinLookAsync();
        }

        return copy;
    }

    private Task<Copy> JoinLookAsync()
    {
        lock (_gate)
        {
            return _look is { IsCompleted: false } ? _look : _look = Task.Run(LookAsync);
        }
    }

    private async Task<Copy> LookAsync()
    {
        if (BetweenLooks - Stopwatch.GetElapsedTime(_lookedAt) is { Ticks: > 0 } rest)
        {
            await Task.Delay(rest);
        }

        _lookedAt = Stopwatch.GetTimestamp();
        var digest = await postgres.FindAsync(
            $"SELECT sum(hashtextextended(hash, 0))::text AS digest FROM wakeline_api_keys WHERE revoked_at IS NULL",
            row => row.Get<string?>("digest"));
        if (_copy is { } old && old.Digest == digest)
        {
            return _copy = old with { TakenAt = _lookedAt };
        }

        var keys = await postgres.QueryAsync(
            $"""
            SELECT *, (sum(hashtextextended(hash, 0)) OVER ())::text AS digest
            FROM wakeline_api_keys WHERE revoked_at IS NULL
            """,
            row => (Hash: row.Get<string>("hash"), Key: ApiKey.Read(row), Digest: row.Get<string?>("digest")));
        return _copy = new Copy(
            _lookedAt,
            keys.FirstOrDefault().Digest,
            keys.ToDictionary(one => one.Hash, one => one.Key),
            [.. keys.Select(one => one.Key.Id)]);
    }

    /// <summary>It has every change from before it was taken. Its digest shows if there has been another.</summary>
    private sealed record Copy(long TakenAt, string? Digest, Dictionary<string, ApiKey> ByHash, HashSet<Guid?> Ids);
}
