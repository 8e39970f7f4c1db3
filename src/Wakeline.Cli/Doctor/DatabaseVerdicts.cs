using Npgsql;
using Wakeline.Core;
using Wakeline.Core.Credentials;
using Wakeline.Core.Database;
using static Wakeline.Cli.Doctor.Finding;

namespace Wakeline.Cli.Doctor;

/// <summary>Holds what a database says against what Wakeline needs of it.</summary>
internal sealed class DatabaseVerdicts(DatabaseFacts facts, Settings settings)
{
    // The first with gen_random_uuid().
    private const int OldestVersion = 13;

    // A migration needs two at once, and LISTEN keeps one.
    private const int SmallestPool = 3;

    private static readonly TimeSpan OldTransaction = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan NoticeableSkew = TimeSpan.FromSeconds(2);

    // Receivers of signed webhooks commonly refuse a timestamp that is further off.
    private static readonly TimeSpan HarmfulSkew = TimeSpan.FromMinutes(5);

    public Finding[] All() =>
        [Server(), Schema(), Connections(), Durability(), Pooler(), Transactions(), Credentials(), Clock()];

    private Finding Server() => facts switch
    {
        { MajorVersion: < OldestVersion } => Failed(
            "database", $"PostgreSQL {facts.MajorVersion} is too old.", $"Upgrade it to {OldestVersion} or later."),
        { IsReadOnly: true } => Failed(
            "database", "It takes no writes.", "Connect to the primary, and look for a full disk if this is that."),
        _ => Ok("database", $"PostgreSQL {facts.MajorVersion} answers."),
    };

    private Finding Schema()
    {
        var pending = Migrator.Scripts.Except(facts.Migrations).Count();
        if (facts.Migrations.Except(Migrator.Scripts).FirstOrDefault() is { } unknown)
        {
            return Failed(
                "schema",
                $"It has the migration {unknown}, which this version does not know.",
                "Run the newer version that made it.");
        }

        return (pending, facts.MayCreateTables) switch
        {
            (0, _) => Ok("schema", "It is up to date."),
            (_, true) => Ok("schema", $"The next start applies {pending} of {Migrator.Scripts.Count()} migrations."),
            _ => Failed(
                "schema",
                "It must be migrated, and this role may not create tables.",
                "As the database's owner, run: GRANT USAGE, CREATE ON SCHEMA public TO the role."),
        };
    }

    private Finding Connections()
    {
        const string Check = "connections";
        const string Remedy = "Lower Maximum Pool Size in the connection string, raise the limit, or add a pooler.";
        var (pool, limit) = (new NpgsqlConnectionStringBuilder(settings.Postgres).MaxPoolSize, facts.ConnectionLimit);
        var both = $"An instance opens up to {pool} connections, and PostgreSQL allows {limit}";
        return facts switch
        {
            _ when pool < SmallestPool =>
                Failed(Check, $"A pool of {pool} is too small.", $"Raise Maximum Pool Size to {SmallestPool} or more."),
            { IsBehindPooler: true } => Skipped(Check, "Behind a pooler, its limits count and cannot be seen here."),
            _ when pool > limit => Failed(Check, $"{both}.", Remedy),
            _ when pool * 2 > limit => Warning(Check, $"{both}: too few for a second, as during an upgrade.", Remedy),
            _ when facts.ConnectionsInUse > limit * 0.8 =>
                Warning(Check, $"{both}, with {facts.ConnectionsInUse} open on the server already.", Remedy),
            _ => Ok(Check, $"{both}: enough for {limit / pool} instances."),
        };
    }

    private Finding Durability() => facts.UnsafeSettings is []
        ? Ok("durability", "fsync and synchronous_commit are on.")
        : Failed(
            "durability",
            $"With {string.Join(" and ", facts.UnsafeSettings)} off, a crash can lose work that was acknowledged.",
            "Switch it on, where it was switched off: for the server, the database or the role.");

    private Finding Pooler() => facts switch
    {
        { IsBehindPooler: false } => Ok("pooler", "The connection is direct."),
        _ when settings.Notifications => Warning(
            "pooler",
            "The connection goes through a pooler, and in transaction mode that drops notifications.",
            "Set WAKELINE_NOTIFICATIONS=off, unless the pooler is in session mode."),
        { LimitsIdleTransactions: false } => Warning(
            "pooler",
            "Behind a pooler, an instance that freezes keeps its locks.",
            "Run: ALTER ROLE the role SET idle_in_transaction_session_timeout = '15s'."),
        _ => Ok("pooler", "The connection goes through a pooler, with the settings for that."),
    };

    private Finding Transactions() => facts.OldestTransaction is { } oldest && oldest.Age > OldTransaction
        ? Warning(
            "transactions",
            $"The process {oldest.ProcessId} has had a transaction open for {oldest.Age.TotalMinutes:0} minutes. "
            + "Dead rows pile up meanwhile, and claims slow down.",
            $"End it in its program, or run: SELECT pg_terminate_backend({oldest.ProcessId}).")
        : Ok("transactions", "None that this role can see has been open for long.");

    private Finding Credentials()
    {
        var closed = facts.Credentials.FindAll(stored => stored.TryOpen(settings.Keys) is null);
        if (closed is not [var first, ..])
        {
            return Ok("credentials", $"The encryption keys open all that are stored ({facts.Credentials.Count}).");
        }

        return Failed(
            "credentials",
            $"{closed.Count} of {facts.Credentials.Count} cannot be decrypted, such as \"{first.Name}\".",
            settings.Keys.StandingOf(first.Sealed) == KeyStanding.Missing
                ? $"Put their key in {Keyring.Setting} or {Keyring.PreviousSetting}. If \"up\" made it, add --data."
                : "It was changed in the database. Enter it again.");
    }

    private Finding Clock()
    {
        const string Remedy = "Keep both machines' clocks set by NTP.";
        var skew = facts.ClockAhead.Duration();
        var side = facts.ClockAhead > TimeSpan.Zero ? "ahead of" : "behind";
        var message = $"This machine's is {skew.TotalSeconds:0} s {side} the database's, so waits end early or late";
        return skew switch
        {
            _ when skew > HarmfulSkew => Failed("clock", $"{message}, and signed webhooks may be refused.", Remedy),
            _ when skew > NoticeableSkew => Warning("clock", $"{message}.", Remedy),
            _ => Ok("clock", $"This machine's is within {NoticeableSkew.TotalSeconds} s of the database's."),
        };
    }
}
