using Npgsql;

namespace Wakeline.Cli.Doctor;

/// <summary>Reaches the database, if there is one to reach, and has it judged.</summary>
internal static class DatabaseChecks
{
    private const string Check = "database";

    public static async Task<Finding[]> RunAsync(Patient patient, SettingChecks settings, CancellationToken cancel)
    {
        if (settings.IsWrong(Patient.PostgresSetting))
        {
            return [Finding.Skipped(Check, "Its connection string is wrong.")];
        }

        if (patient is { HasOwnPostgres: true, IsPostgresRunning: false })
        {
            return [DescribeStopped(patient)];
        }

        try
        {
            var facts = await DatabaseFacts.ReadAsync(settings.Settings.Postgres, cancel);
            return new DatabaseVerdicts(facts, settings.Settings).All();
        }
        catch (Exception problem) when (!cancel.IsCancellationRequested)
        {
            return [Finding.Failed(Check, $"PostgreSQL cannot be used: {problem.Message}", RemedyFor(problem))];
        }
    }

    // Starting it would write to the folder, and could get in the way of an "up".
    private static Finding DescribeStopped(Patient patient)
    {
        var cluster = Path.Combine(patient.Folder!, "postgres");
        if (!Directory.Exists(cluster))
        {
            return Finding.Skipped(
                Check, $"{patient.Folder} has none yet. \"wakeline up\" makes one, or name your own with --postgres.");
        }

        return File.Exists(Path.Combine(cluster, "global", "pg_control"))
            ? Finding.Skipped(Check, "It is stopped. To have it and the clock checked, run this while \"up\" runs.")
            : Finding.Failed(Check, $"{cluster} is not a whole database.", "Restore the data folder from a backup.");
    }

    public static string RemedyFor(Exception problem) => (problem as PostgresException)?.SqlState switch
    {
        PostgresErrorCodes.InvalidPassword => "Correct the user or the password. In a URL, percent-encode both.",
        PostgresErrorCodes.InvalidAuthorizationSpecification =>
            "Check the user, and that pg_hba.conf admits this machine. It may ask for sslmode=require.",
        PostgresErrorCodes.InvalidCatalogName => "Correct the database's name, or make it with CREATE DATABASE.",
        PostgresErrorCodes.TooManyConnections => "Stop some of its clients, lower their pools, or raise the limit.",
        PostgresErrorCodes.InsufficientPrivilege => "Connect as the role that owns Wakeline's tables.",
        _ => "Check that it runs, that its host and port are right, and that no firewall is in between.",
    };
}
