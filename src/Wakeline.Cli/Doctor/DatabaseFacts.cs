using Npgsql;
using Wakeline.Core.Credentials;
using Wakeline.Core.Database;

namespace Wakeline.Cli.Doctor;

internal sealed record OpenTransaction(int ProcessId, TimeSpan Age);

/// <summary>What a PostgreSQL says of itself.</summary>
internal sealed record DatabaseFacts
{
    public int MajorVersion { get; init; }

    public bool IsReadOnly { get; init; }

    public bool IsBehindPooler { get; init; }

    public bool LimitsIdleTransactions { get; init; }

    /// <summary>The settings that are off and must be on for a commit to outlive a crash.</summary>
    public string[] UnsafeSettings { get; init; } = [];

    /// <summary>The least of the server's, the database's and the role's limits.</summary>
    public int ConnectionLimit { get; init; }

    public int ConnectionsInUse { get; init; }

    public bool MayCreateTables { get; init; }

    public string[] Migrations { get; init; } = [];

    public OpenTransaction? OldestTransaction { get; init; }

    /// <summary>How far this machine's clock is ahead, at the least. It is negative if the clock is behind.</summary>
    public TimeSpan ClockAhead { get; init; }

    public List<StoredCredential> Credentials { get; init; } = [];

    /// <summary>It does without <see cref="Postgres"/>, which would migrate.</summary>
    public static async Task<DatabaseFacts> ReadAsync(string connectionString, CancellationToken cancel)
    {
        await using var connection = new NpgsqlConnection($"{connectionString};Pooling=false");
        await connection.OpenAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        var session = new Session(connection, new Plans(), isInTransaction: true);
        var facts = await ReadServerAsync(session, connection.ProcessID);
        await session.ExecuteAsync($"SET TRANSACTION READ ONLY");
        return facts! with
        {
            MajorVersion = connection.PostgreSqlVersion.Major,
            ClockAhead = await CompareClocksAsync(session),
            OldestTransaction = await FindOldestAsync(session),
            Migrations = await HasAsync(session, "wakeline_migrations")
                ? [.. await session.QueryAsync(
                    $"SELECT scriptname FROM wakeline_migrations", row => row.Get<string>("scriptname"))]
                : [],
            Credentials = await HasAsync(session, "wakeline_credentials")
                ? await session.QueryAsync($"SELECT * FROM wakeline_credentials ORDER BY name", StoredCredential.Read)
                : [],
        };
    }

    private static Task<DatabaseFacts?> ReadServerAsync(Session session, int greetedAs) => session.FindAsync(
        $"""
        SELECT pg_backend_pid() <> {greetedAs} AS is_pooled,
               current_setting('transaction_read_only') = 'on' AS is_read_only,
               current_setting('idle_in_transaction_session_timeout') <> '0' AS limits_idle,
               ARRAY(SELECT name FROM pg_settings WHERE name IN ('fsync', 'synchronous_commit') AND setting = 'off')
                   AS unsafe,
               least(
                   current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int
                       - coalesce(current_setting('reserved_connections', true)::int, 0),
                   (SELECT nullif(datconnlimit, -1) FROM pg_database WHERE datname = current_database()),
                   (SELECT nullif(rolconnlimit, -1) FROM pg_roles WHERE rolname = current_user)) AS most,
               (SELECT sum(numbackends)::int FROM pg_stat_database) AS in_use,
               coalesce(has_schema_privilege(current_schema(), 'CREATE'), false) AS may_create
        """,
        row => new DatabaseFacts
        {
            IsBehindPooler = row.Get<bool>("is_pooled"),
            IsReadOnly = row.Get<bool>("is_read_only"),
            LimitsIdleTransactions = row.Get<bool>("limits_idle"),
            UnsafeSettings = row.Get<string[]>("unsafe"),
            ConnectionLimit = row.Get<int>("most"),
            ConnectionsInUse = row.Get<int>("in_use"),
            MayCreateTables = row.Get<bool>("may_create"),
        });

    // The database read its clock at some moment between ours, so a slow answer is not taken for a wrong clock.
    private static async Task<TimeSpan> CompareClocksAsync(Session session)
    {
        var before = DateTime.UtcNow;
        var theirs = await session.NowAsync();
        var after = DateTime.UtcNow;
        return theirs < before ? before - theirs : theirs > after ? after - theirs : TimeSpan.Zero;
    }

    private static Task<OpenTransaction?> FindOldestAsync(Session session) => session.FindAsync(
        $"""
        SELECT pid, clock_timestamp() - xact_start AS age FROM pg_stat_activity
        WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()
          AND xact_start IS NOT NULL AND (backend_xmin IS NOT NULL OR backend_xid IS NOT NULL)
        ORDER BY xact_start LIMIT 1
        """,
        row => new OpenTransaction(row.Get<int>("pid"), row.Get<TimeSpan>("age")));

    private static Task<bool> HasAsync(Session session, string table) =>
        session.FindAsync($"SELECT WHERE to_regclass({table}) IS NOT NULL", _ => true);
}
