using Microsoft.AspNetCore.Http;
using Npgsql;
using Wakeline.Core.Database;

namespace Wakeline.EndToEnd.Tests.Hosting;

/// <summary>
/// What a released version left half done, this one must open and finish. Wakeline.Dump makes a dump, which is then
/// never edited.
/// </summary>
public class UpgradeTests(Services services)
{
    // Moves every time forward, as if the dump had been made just now.
    private const string Freshen =
        """
        DO $$
        DECLARE
            age interval := now() - (SELECT max(created_at) FROM wakeline_executions);
            found record;
        BEGIN
            FOR found IN SELECT table_name, column_name FROM information_schema.columns
                         WHERE table_schema = 'public' AND data_type = 'timestamp with time zone' LOOP
                EXECUTE format('UPDATE %I SET %2$I = %2$I + $1', found.table_name, found.column_name) USING age;
            END LOOP;
        END
        $$
        """;

    private static readonly string Released =
        Services.InRepository("tests", "Wakeline.EndToEnd.Tests", "Hosting", "Released");

    public static TheoryData<string> Dumps => [.. new DirectoryInfo(Released).GetFiles().Select(file => file.Name)];

    [Theory]
    [MemberData(nameof(Dumps))]
    public async Task The_work_that_a_release_left_goes_on(string file)
    {
        await using var outside = await Receiver.StartAsync(
            request => Results.Json(new Dictionary<string, string> { [request.PathAndQuery[1..]] = "done" }));
        var dump = await File.ReadAllTextAsync(Path.Combine(Released, file), TestContext.Current.CancellationToken);
        var notes = DumpNotes.Of(dump);
        var database = await services.CreateDatabaseAsync();
        await database.ExecuteAsync(dump);
        await database.ExecuteAsync(Freshen);
        await database.ExecuteAsync($"UPDATE wakeline_variables SET value = '{outside.Url}'");
        await database.ExecuteAsync("UPDATE wakeline_executions SET due_at = now() WHERE status = 'running'");

        await using var server = await TestServer.StartAsync(
            database, services.Storage, $"WAKELINE_ENCRYPTION_KEY={DumpNotes.EncryptionKey}");

        await AssertCommandsGoOnAsync(server.Api);
        await AssertRunsGoOnAsync(server);
        var repeated = Assert.Single(outside.Requests, request => request.PathAndQuery != "/late").Headers;
        Assert.Equal(notes.IdempotencyKey, repeated["idempotency-key"]);
        if (notes is { AgentKey: { } agentKey, RevokedKey: { } revokedKey })
        {
            await AssertAgentIsWokenAsync(server, new Api(server.Url, agentKey));
            (await new Api(server.Url, revokedKey).GetAsync("timers")).IsProblem(401, "unauthorized");
            Assert.Equal("[{'late':'done'}]", (await server.Api.ReadAsync("executions/6?wait=120")).Output);
        }

        Assert.All(outside.Requests, request => Assert.Equal("open-sesame", request.Headers["x-key"]));
        Assert.Equal(
            0, await database.ScalarAsync<long>("SELECT count(*) FROM wakeline_executions WHERE status <> 'success'"));
    }

    /// <summary>Releases up to migration 0010 run such a statement whenever they settle a failure or a child.</summary>
    [Fact]
    public async Task What_a_running_release_has_prepared_survives_the_migrations()
    {
        var cancel = TestContext.Current.CancellationToken;
        var database = await services.CreateDatabaseAsync();
        await database.ExecuteAsync(await File.ReadAllTextAsync(Directory.GetFiles(Released, "0010*")[0], cancel));
        await using var release = await database.OpenAsync();
        await using var prepared = new NpgsqlCommand("SELECT * FROM wakeline_fanouts FOR UPDATE", release);
        await prepared.PrepareAsync(cancel);

        await using var source = NpgsqlDataSource.Create(ConnectionString.Parse(database.Url));
        Migrator.Run(source);

        Assert.IsType<Guid>(await prepared.ExecuteScalarAsync(cancel));
    }

    private static async Task AssertAgentIsWokenAsync(TestServer server, Api agent)
    {
        var timer = Assert.Single(await agent.ListAsync("timers"));
        await server.Database.ExecuteAsync($"UPDATE wakeline_timers SET next_at = now() WHERE id = '{timer.Id}'");
        Assert.Contains("Look back.", (await agent.ClaimOneAsync("agent.bob")).Text("command"));
        Assert.Equal("sleeping", (await agent.ReadAsync($"timers/{timer.Id}")).State);
    }

    private static async Task AssertCommandsGoOnAsync(Api api)
    {
        var counts = (await api.ReadAsync("channels/jobs"))["counts"]!.ToJsonString();
        Assert.Equal("""{"sent":1,"processing":1,"completed":1,"error":1}""", counts);
        Assert.Equal("waiting", (await api.ClaimOneAsync("jobs")).Text("command"));

        var fanOut = Assert.Single(await api.ListAsync("fanouts"));
        (await api.ReportAsync(await api.ClaimOneAsync("parts"), "B")).Is(200);
        (await api.ReportAsync(await api.ClaimOneAsync("parts"), "C")).Is(200);
        Assert.Equal("completed", (await api.JoinedAsync(fanOut)).State);
        Assert.Equal(["A", "B", "C"], (await api.ResultsAsync(fanOut)).Select(child => child.Text("result")));

        var timer = Assert.Single(await api.ListAsync("timers?state=sleeping&owner=ann"));
        (await api.PostAsync($"timers/{timer.Id}/fire")).Is(200);
        Assert.Contains("Pour it.", (await api.ClaimOneAsync("alarm")).Text("command"));
    }

    private static async Task AssertRunsGoOnAsync(TestServer server)
    {
        var api = server.Api;
        async Task<string> OutputAsync(int id) => (await api.ReadAsync($"executions/{id}?wait=120")).Output;

        Assert.Equal("[{'n':8}]", await OutputAsync(1));
        Assert.Equal("""{"n":10}""", (await api.PostAsync("/webhook/hook", new { n = 5 })).Text);

        var child = (await api.ReadAsync("executions/3?includeData=true"))["data"]!["resultData"]!["runData"]!;
        var resumeUrl = new Uri(child["Link"]![0]!["data"]!["main"]![0]![0]!.Text("json.url"));
        (await api.PostAsync(resumeUrl.AbsolutePath, new { n = 2 })).Is(200);
        Assert.Equal("[{'n':42}]", await OutputAsync(2));

        await server.Database.ExecuteAsync(
            "UPDATE wakeline_executions SET wait_till = now(), due_at = now() WHERE awaits = 'time'");
        Assert.Equal("[{'n':40}]", await OutputAsync(4));
        Assert.Equal("[{'first':'done','second':'done'}]", await OutputAsync(5));
    }
}
