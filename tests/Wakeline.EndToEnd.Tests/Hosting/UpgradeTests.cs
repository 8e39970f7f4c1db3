using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Hosting;

/// <summary>What a released version left half done, this one must open and finish. A dump is never edited.</summary>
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

    [Fact]
    public async Task The_work_of_the_release_with_six_migrations_goes_on()
    {
        await using var outside = await Receiver.StartAsync(_ => Results.Json(new { second = "done" }));
        var database = await services.CreateDatabaseAsync();
        var dump = Services.InRepository("tests", "Wakeline.EndToEnd.Tests", "Hosting", "Released", "0006.dump");
        await database.ExecuteAsync(await File.ReadAllTextAsync(dump, TestContext.Current.CancellationToken));
        await database.ExecuteAsync(Freshen);
        await database.ExecuteAsync($"UPDATE wakeline_variables SET value = '{outside.Url}'");
        await database.ExecuteAsync("UPDATE wakeline_executions SET due_at = now() WHERE status = 'running'");

        await using var server = await TestServer.StartAsync(database, services.Storage);

        await AssertCommandsGoOnAsync(server.Api);
        await AssertRunsGoOnAsync(server);
        var repeated = Assert.Single(outside.Requests).Headers;
        Assert.Equal("9b2d1b32b55f417c97befa90f5a4effb-2-0", repeated["idempotency-key"]);
        Assert.Equal("open-sesame", repeated["x-key"]);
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

        var timer = Assert.Single(await api.ListAsync("timers?state=sleeping"));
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
