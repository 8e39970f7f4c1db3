using Wakeline.Core.Background;

namespace Wakeline.Core.Database;

/// <summary>
/// Has PostgreSQL end a transaction whose instance has been silent for as long as a lease. A frozen or vanished
/// instance closes no connection, so its locks would keep the others from its work long after its leases had run out.
/// </summary>
internal static class IdleLimit
{
    /// <summary>Sets it for the session, unless the operator has set one.</summary>
    public static readonly SqlText Setting = new(
        $"""
        CASE WHEN current_setting('idle_in_transaction_session_timeout') = '0'
             THEN set_config('idle_in_transaction_session_timeout', '{OwnLease.Seconds}s', false) END
        """);

    /// <summary>For a transaction that waits while a node or a script runs.</summary>
    public static Task AllowLongSilenceAsync(this Session transaction) =>
        transaction.ExecuteAsync($"SET LOCAL idle_in_transaction_session_timeout = '6min'");
}
