using System.Runtime.ExceptionServices;
using DbUp;
using DbUp.Postgresql;
using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>The database was migrated by a later version of Wakeline than this one.</summary>
internal sealed class SchemaTooNewException(string migration)
    : Exception($"The database has the migration {migration}, which this version of Wakeline does not know. "
        + "Run the newer version that made it: migrations only go forward.");

/// <summary>Applies the numbered scripts in Migrations. A script that has been released is never edited.</summary>
internal static class Migrator
{
    private const long LockKey = 0x77616B656C696E65; // "wakeline"

    /// <summary>Their names, as the table wakeline_migrations records them.</summary>
    public static IEnumerable<string> Scripts => typeof(Migrator).Assembly.GetManifestResourceNames()
        .Where(name => name.EndsWith(".sql", StringComparison.Ordinal));

    public static void Run(NpgsqlDataSource source)
    {
        // Instances that start together take turns. The lock belongs to a transaction, not to a session, so that
        // PgBouncer cannot separate it from us.
        using var connection = source.OpenConnection();
        using var turn = connection.BeginTransaction();
        using var stay = new NpgsqlCommand("SET LOCAL idle_in_transaction_session_timeout = '1h'", connection);
        stay.ExecuteNonQuery();
        using var wait = new NpgsqlCommand($"SELECT pg_advisory_xact_lock({LockKey}), current_schema()", connection);
        wait.CommandTimeout = 0;
        string schema;
        using (var reader = wait.ExecuteReader())
        {
            reader.Read();
            schema = reader.GetString(1);
        }

        var upgrade = DeployChanges.To
            .PostgresqlDatabase(new PostgresqlConnectionManager(source))
            .JournalToPostgresqlTable(schema, "wakeline_migrations")
            .WithScriptsEmbeddedInAssembly(typeof(Migrator).Assembly)
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .WithExecutionTimeout(TimeSpan.FromHours(1))
            .LogToNowhere()
            .Build();

        if (upgrade.GetExecutedButNotDiscoveredScripts() is [var unknown, ..])
        {
            throw new SchemaTooNewException(unknown);
        }

        if (upgrade.PerformUpgrade().Error is { } problem)
        {
            ExceptionDispatchInfo.Throw(problem);
        }
    }
}
