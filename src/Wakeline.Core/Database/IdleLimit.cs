using Npgsql;
using Wakeline.Core.Background;

namespace Wakeline.Core.Database;

/// <summary>
/// Has PostgreSQL end a transaction whose instance has been silent for as long as a lease. A frozen or vanished
/// instance closes no connection, so its locks would keep the others from its work long after its leases had run out.
/// </summary>
internal static class IdleLimit
{
    public static NpgsqlDataSourceBuilder LimitIdleTransactions(this NpgsqlDataSourceBuilder source) =>
        source.UsePhysicalConnectionInitializer(
            connection =>
            {
                using var set = Setting(connection).ToBatch(connection);
                set.ExecuteNonQuery();
            },
            async connection =>
            {
                await using var set = Setting(connection).ToBatch(connection);
                await set.ExecuteNonQueryAsync();
            });

    /// <summary>For a transaction that waits while a node or a script runs.</summary>
    public static Task AllowLongSilenceAsync(this Session transaction) =>
        transaction.ExecuteAsync($"SET LOCAL idle_in_transaction_session_timeout = '6min'");

    // A pooler greets us with a process id of its own. Behind one, the setting would land on other clients' sessions.
    private static Sql Setting(NpgsqlConnection connection) =>
        $"""
        SELECT set_config('idle_in_transaction_session_timeout', {$"{OwnLease.Seconds}s"}, false)
        WHERE pg_backend_pid() = {connection.ProcessID} AND current_setting('idle_in_transaction_session_timeout') = '0'
        """;
}
