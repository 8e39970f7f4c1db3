using Microsoft.AspNetCore.Http;
using Npgsql;
using Wakeline.Core.Database;

namespace Wakeline.EndToEnd.Tests.Nodes;

public class ChannelNodeTests(Services services) : OnSharedServer(services)
{
    private const string Package = "@mbakgun/n8n-nodes-postgresql-event-channel.postgreSql";

    private const string Schema = """
        CREATE TYPE n8n_postgresql_event_state AS ENUM ('sent', 'processing', 'completed', 'error');
        CREATE TABLE n8n_postgresql_event_channel (
            id uuid PRIMARY KEY DEFAULT gen_random_uuid(), channel_key varchar(255) NOT NULL,
            event_type varchar(128) NOT NULL, command text NOT NULL,
            state n8n_postgresql_event_state NOT NULL DEFAULT 'sent', result_data jsonb,
            created_at timestamptz NOT NULL DEFAULT now(), updated_at timestamptz NOT NULL DEFAULT now(),
            timeout_seconds integer NOT NULL DEFAULT 60)
        """;

    private JsonObject _settings = [];

    private string Ours => $"channel_key = '{Channel}'";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Curl_command_goes_to_another_workflow_and_its_result_comes_back(bool byCredential)
    {
        var database = await UseAsync(byCredential);
        await using var site = await Receiver.StartAsync(request => Results.Json(new { path = request.PathAndQuery }));
        await Api.PublishAsync(WriteResult(
            Trigger().Then("Fetch", "httpRequest", 4.2, new { url = "={{ $json.command.split(' ')[1] }}" })));
        var sender = await Api.PublishAsync(
            Sender().Code("Go on", "return {got: $input.all().map(item => item.json.path)};"));

        var run = await Api.RunAsync(sender, Commands($"curl {site.Url}/a", $"curl {site.Url}/b"));

        Assert.Equal("[{'got':['/a','/b']}]", run.Output);
        Assert.Equal(2, site.Requests.Length);
        Assert.Equal(2, await database.CountCommandsAsync($"{Ours} AND state = 'completed'"));
        Assert.Equal(byCredential ? 0 : 2, await Database.CountCommandsAsync(Ours));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Error_in_the_result_fails_the_sender_and_a_retry_sends_anew(bool byCredential)
    {
        var database = await UseAsync(byCredential);
        await Api.PublishAsync(WriteResult(Trigger().Code("Work", "return {json: {error: 'No such page.'}};")));
        (_settings["retryOnFail"], _settings["maxTries"], _settings["waitBetweenTries"]) = (true, 2, 1);

        var run = await Api.RunAsync(await Api.PublishAsync(Sender()), Commands("a"));

        Assert.Equal(("error", "No such page."), (run.Text("status"), run.Text("error")));
        Assert.Equal(2, await database.CountCommandsAsync($"{Ours} AND state = 'error'"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Command_that_nobody_takes_times_out(bool byCredential)
    {
        var database = await UseAsync(byCredential);
        var run = await Api.StartAsync(await Api.PublishAsync(Sender()), Commands("a"));
        await database.AwaitCommandsAsync(1, Ours);

        await database.ExecuteAsync($"UPDATE {TestDatabase.Commands} SET timeout_seconds = 0 WHERE {Ours}");

        Assert.Equal("error", (await Api.EndedAsync(run)).Text("status"));
        Assert.Equal(1, await database.CountCommandsAsync($"{Ours} AND result_data->>'code' = 'timeout'"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Guard_keeps_a_command_from_being_sent_and_from_being_taken(bool byCredential)
    {
        var database = await UseAsync(byCredential);
        var worker = await Api.PublishAsync(WriteResult(Trigger()));

        var run = await Api.RunAsync(await Api.PublishAsync(Sender()), Commands("fine", "rm -rf build"));
        await InsertAsync(database, "rm -rf build", count: 1);

        Assert.Contains("blocked because it contains rm -rf", run.Text("error"));
        await database.AwaitCommandsAsync(1, $"{Ours} AND result_data->>'code' = 'command_blocked'");
        Assert.Equal(1, await database.CountCommandsAsync(Ours));
        Assert.Empty(await Api.ListAsync($"executions?workflowId={worker.Id}"));
    }

    [Fact]
    public async Task Two_triggers_on_one_table_take_each_command_once()
    {
        var database = await UseAsync(byCredential: true);
        await using var outside = await Receiver.EchoingAsync();
        await Api.PublishAsync(WriteResult(Trigger().Post("Work", outside.Url)));
        await Api.PublishAsync(WriteResult(Trigger().Post("Work", outside.Url)));

        await InsertAsync(database, "work", count: 30);

        await database.AwaitCommandsAsync(30, "state = 'completed'");
        Assert.Equal(30, outside.Requests.Length);
    }

    [Fact]
    public async Task Sender_waits_out_a_database_that_has_dropped_its_connections()
    {
        var database = await UseAsync(byCredential: true);
        var run = await Api.StartAsync(await Api.PublishAsync(Sender()), Commands("a"));
        await Api.WaitingAsync(run);

        await Database.ExecuteAsync(
            $"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{database.Name}'");
        await database.ExecuteAsync($"UPDATE {TestDatabase.Commands} SET state = 'completed', result_data = '7'");

        Assert.Equal("[{'result':7}]", (await Api.EndedAsync(run)).Output);
        Assert.Equal(1, await database.CountCommandsAsync(Ours));
    }

    private static object[] Commands(params string[] texts) => [.. texts.Select(text => new { text })];

    private Task InsertAsync(TestDatabase database, string command, int count) => database.ExecuteAsync(
        $"""
        INSERT INTO {TestDatabase.Commands} (channel_key, event_type, command, timeout_seconds)
        SELECT '{Channel}', 'default', '{command}', 500 FROM generate_series(1, {count})
        """);

    private Flow Sender() => Flow.Manual().Then(
        "Send",
        $"{Package}SendToChannel",
        1,
        new { channelKey = Channel, command = "={{ $json.text }}", timeoutSeconds = 500 },
        _settings);

    private Flow Trigger() =>
        new Flow().Then("Take", $"{Package}EventTrigger", 1, new { channelKey = Channel }, _settings);

    private Flow WriteResult(Flow flow) => flow.Then("Write", $"{Package}WriteResult", 1, settings: _settings);

    /// <summary>The database that the nodes made after this call will use.</summary>
    private async Task<TestDatabase> UseAsync(bool byCredential)
    {
        if (!byCredential)
        {
            return Database;
        }

        var other = await Services.CreateDatabaseAsync();
        await other.ExecuteAsync(Schema);
        var at = new NpgsqlConnectionStringBuilder($"{ConnectionString.Parse(other.Url)}");
        var (host, port, database, user, password) = (at.Host, at.Port, at.Database, at.Username, at.Password);
        var data = new { host, port, database, user, password };
        (await Api.PostAsync("credentials", new { name = Channel, type = "postgres", data })).Is(200);
        _settings = new() { ["credentials"] = new JsonObject { ["postgres"] = new JsonObject { ["name"] = Channel } } };
        return other;
    }
}
