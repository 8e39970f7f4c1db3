using System.Text.RegularExpressions;
using Wakeline.Cli;
using Wakeline.Cli.Doctor;
using Wakeline.Cli.Emulators;
using Wakeline.Core;
using Wakeline.Core.Database;
using Wakeline.EndToEnd.Tests.Credentials;
using static Wakeline.EndToEnd.Tests.Operation.SettingTests;

namespace Wakeline.EndToEnd.Tests.Operation;

public class DoctorTests(Services services)
{
    private static readonly string[] GoodKeys =
        ["WAKELINE_API_KEY=a-key-that-is-long-enough", $"WAKELINE_ENCRYPTION_KEY={TestServer.EncryptionKey}"];

    private static readonly DatabaseFacts Sound =
        new() { MajorVersion = 18, ConnectionLimit = 100, Migrations = [.. Migrator.Scripts] };

    public static TheoryData<string, string> Ailments => new()
    {
        { "old", "database Failed" },
        { "standby", "database Failed" },
        { "unmigrated", "schema Failed" },
        { "small", "connections Warning" },
        { "crowded", "connections Warning" },
        { "pooled", "pooler Warning" },
        { "stuck", "transactions Warning" },
        { "drifting", "clock Warning" },
        { "adrift", "clock Failed" },
    };

    [Fact]
    public async Task An_empty_database_is_healthy_and_stays_empty()
    {
        var database = await services.CreateDatabaseAsync();

        var (exitCode, output, _) = await Shell.RunAsync(
            null, ["doctor", "--json", "--postgres", $"{database.Url}?timeout=100", "--storage", services.Storage]);

        var report = JsonNode.Parse(output)!;
        Assert.True(exitCode == 0 && report.Text("healthy") == "true", output);
        Assert.Equal(
            "database schema connections durability pooler transactions credentials clock storage v8".Split(' '),
            report["checks"]!.AsArray().Where(one => one!.Text("status") == "ok").Select(one => one!.Text("check")));
        Assert.Equal(0, await database.ScalarAsync<long>("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"));
    }

    [Fact]
    public async Task A_failure_is_printed_with_its_fix_and_without_the_password()
    {
        var wrong = new UriBuilder((await services.CreateDatabaseAsync()).Url) { Password = "planted" }.Uri.AbsoluteUri;

        var (exitCode, output, errors) = await Shell.RunAsync(null, ["doctor", "--postgres", wrong]);

        Assert.Equal(1, exitCode);
        Assert.Matches(@"failed +database +PostgreSQL cannot be used.*\s+Fix: Correct the user", output);
        Assert.DoesNotContain("planted", output + errors);
    }

    [Fact]
    public async Task Every_fault_of_an_installation_is_found_in_one_run()
    {
        await using var server = await services.StartServerAsync();
        var database = server.Database;
        await server.Api.AddCredentialAsync("httpHeaderAuth", new { name = "X-Key", value = "x" });
        Assert.Empty(Complaints(await ExamineAsync(null, database.Url, services.Storage, GoodKeys)));
        await database.ExecuteAsync($"ALTER DATABASE {database.Name} SET synchronous_commit = off");
        await database.ExecuteAsync("INSERT INTO wakeline_migrations (scriptname, applied) VALUES ('9999.sql', now())");
        await using var open = await database.HoldAsync("SELECT pg_current_xact_id()");

        var findings = await ExamineAsync(
            data: null,
            $"{database.Url}?maximum_pool_size=500",
            services.Storage.Replace("AccountKey=", "AccountKey=AAAA"),
            [GoodKeys[0], $"{GoodKeys[1]}-other", "WAKELINE_MAX_RUNS=0", "WAKELINE_POLLER=?", "WAKELINE_FILE=x"]);

        Assert.Equal(
            [
                "settings Failed", "settings Failed", "settings Warning", "schema Failed", "connections Failed",
                "durability Failed", "credentials Failed", "storage Failed", "storage Failed", "storage Failed",
            ],
            Complaints(findings));
        var facts = await DatabaseFacts.ReadAsync(ConnectionString.Parse(database.Url), CancellationToken.None);
        Assert.NotNull(facts.OldestTransaction);
    }

    [Fact]
    public async Task A_role_without_a_schema_and_a_wrong_hub_without_storage_are_found()
    {
        var database = await services.CreateDatabaseAsync();
        await database.ExecuteAsync($"ALTER DATABASE {database.Name} SET search_path = nowhere");

        var findings = await ExamineAsync(
            null, database.Url, storage: null, [.. GoodKeys, "AzureFunctionsJobHost:extensions:durableTask:hubName=?"]);

        Assert.Equal(["settings Failed", "schema Failed"], Complaints(findings));
    }

    [Fact]
    public async Task A_wrong_connection_string_is_not_taken_for_a_missing_one()
    {
        var findings = await ExamineAsync(null, postgres: "what", storage: "what", GoodKeys);

        Assert.Equal(
            ["database", "storage"],
            findings.Where(one => one.Message == "Its connection string is wrong.").Select(one => one.Check));
    }

    [Fact]
    public async Task Services_that_are_not_there_fail()
    {
        var port = Ports.FindFree();
        var storage = Regex.Replace(services.Storage, ":[0-9]+/", $":{port}/");

        var findings = await ExamineAsync(null, $"postgres://ann@127.0.0.1:{port}/x", storage, GoodKeys);

        Assert.Equal(["database Failed", "storage Failed", "storage Failed", "storage Failed"], Complaints(findings));
    }

    [Fact]
    public async Task A_running_data_folder_has_its_own_services_checked()
    {
        var findings = await ExamineAsync(services.DataFolder, postgres: null, storage: null, []);

        var passed = findings.Where(finding => finding.Status == Verdict.Ok).Select(finding => finding.Check);
        Assert.Empty("database clock storage node".Split(' ').Except(passed));
    }

    [Fact]
    public async Task A_stopped_data_folder_is_looked_at_and_not_started()
    {
        var folder = Directory.CreateTempSubdirectory("wakeline-test-");
        async Task<Verdict> DatabaseAsync() =>
            (await ExamineAsync(folder.FullName, null, null, [])).Single(finding => finding.Check == "database").Status;

        Assert.Equal(2, (await Assert.ThrowsAsync<CliException>(DatabaseAsync)).ExitCode);
        new DataFolder(folder.FullName).Dispose();
        var global = folder.CreateSubdirectory("postgres/global");
        Assert.Equal(Verdict.Failed, await DatabaseAsync());
        await File.WriteAllTextAsync(Path.Combine(global.FullName, "pg_control"), "");
        Assert.Equal(Verdict.Skipped, await DatabaseAsync());

        Assert.Equal(3, folder.GetFiles("*", SearchOption.AllDirectories).Length);
        folder.Delete(recursive: true);
    }

    [Theory]
    [MemberData(nameof(Ailments))]
    public void A_databases_ailment_gets_its_verdict(string ailment, string expected)
    {
        var facts = ailment switch
        {
            "old" => Sound with { MajorVersion = 12 },
            "standby" => Sound with { IsReadOnly = true },
            "unmigrated" => Sound with { Migrations = [] },
            "small" => Sound with { ConnectionLimit = 35 },
            "crowded" => Sound with { ConnectionsInUse = 90 },
            "pooled" => Sound with { IsBehindPooler = true, LimitsIdleTransactions = true, ConnectionLimit = 5 },
            "stuck" => Sound with { OldestTransaction = new(7, TimeSpan.FromHours(1)) },
            "drifting" => Sound with { ClockAhead = TimeSpan.FromSeconds(-10) },
            _ => Sound with { ClockAhead = TimeSpan.FromHours(1) },
        };

        var findings = new DatabaseVerdicts(facts, new Settings(Given("WAKELINE_POSTGRES=Host=none"))).All();

        Assert.Equal([expected], Complaints(findings));
    }

    private static Task<List<Finding>> ExamineAsync(string? data, string? postgres, string? storage, string[] given) =>
        DoctorCommand.ExamineAsync(new Patient(Given(given), data, postgres, storage), CancellationToken.None);

    private static IEnumerable<string> Complaints(IEnumerable<Finding> findings) =>
        findings.Where(finding => finding.Fix is not null).Select(finding => $"{finding.Check} {finding.Status}");
}
