using Wakeline.Core.Database;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Core.Credentials;

/// <summary>Buckets and turns that all instances share. Each step is one statement, and no lock outlasts it.</summary>
internal sealed class SharedPaceStore(Postgres postgres) : IPaceStore
{
    /// <summary>A credential that has been changed owes nothing to its old limit or its old key.</summary>
    public static Task ResetAsync(Session transaction, string credentialId) =>
        transaction.ExecuteAsync($"DELETE FROM wakeline_rate_limits WHERE key = {Allowance.KeyOf(credentialId)}");

    public Task<(DateTime? NotBefore, DateTime Now)> ReadAsync(string key, CancellationToken cancellation) =>
        Postgres.PatientlyAsync(
            () => postgres.FindAsync(
                $"SELECT (SELECT not_before FROM wakeline_rate_limits WHERE key = {key}), clock_timestamp() AS now",
                row => (row.Get<DateTime?>("not_before"), row.Time("now"))),
            cancellation);

    public Task<bool> TryReplaceAsync(string key, DateTime? read, DateTime next, CancellationToken cancellation) =>
        TryAsync(
            $"""
            INSERT INTO wakeline_rate_limits AS old (key, not_before) VALUES ({key}, {next})
            ON CONFLICT (key) DO UPDATE SET not_before = excluded.not_before WHERE old.not_before = {read}::timestamptz
            """,
            cancellation);

    public Task PauseAsync(string key, TimeSpan length, CancellationToken cancellation) => TryAsync(
        $"""
        INSERT INTO wakeline_rate_limits AS old (key, not_before) VALUES ({key}, clock_timestamp() + {length})
        ON CONFLICT (key) DO UPDATE SET not_before = greatest(old.not_before, excluded.not_before)
        """,
        cancellation);

    public Task<bool> TryHoldAsync(string key, Guid holder, TimeSpan length, CancellationToken cancellation) =>
        TryAsync(
            $"""
            INSERT INTO wakeline_rate_limits AS old (key, not_before, holder)
            VALUES ({key}, clock_timestamp() + {length}, {holder})
            ON CONFLICT (key) DO UPDATE SET not_before = excluded.not_before, holder = excluded.holder
            WHERE old.holder = excluded.holder OR old.not_before < clock_timestamp()
            """,
            cancellation);

    public Task ReleaseAsync(string key, Guid holder) => postgres
        .ExecuteAsync($"DELETE FROM wakeline_rate_limits WHERE key = {key} AND holder = {holder}")
        .ContinueWith(release => release.Exception, TaskScheduler.Default);

    private async Task<bool> TryAsync(Sql sql, CancellationToken cancellation) =>
        await Postgres.PatientlyAsync(() => postgres.ExecuteAsync(sql), cancellation) == 1;
}
