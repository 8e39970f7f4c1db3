using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Load;

/// <summary>A busy webhook's run is tried in memory first. That must never show, whatever the run then does.</summary>
public class RehearsalTests(Services services) : OnSharedServer(services)
{
    /// <summary>The executions that were stored when they had already ended.</summary>
    public const string Rehearsed = """wakeline_executions WHERE position('"id":""' IN head) > 0""";

    [Fact]
    public async Task A_request_from_a_script_goes_out_once_and_only_when_the_run_is_stored()
    {
        var stored = 0L;
        await using var outside = await Receiver.StartAsync(async _ =>
        {
            stored = await Database.ScalarAsync<long>(
                $"SELECT count(*) FROM wakeline_executions WHERE workflow_id = '{Channel}' AND status = 'running'");
            return Results.Text("heard");
        });

        var answer = await CallBusyAsync(
            $"return {{said: await this.helpers.httpRequest({{url: '{outside.Url}'}}).catch(() => 'nothing')}};");

        Assert.Equal("""{"said":"heard"}""", answer.Text);
        Assert.Equal((1, 1), (outside.Requests.Length, stored));
    }

    [Theory]
    [InlineData("$execution.id")]
    [InlineData("$executionId")]
    [InlineData("$execution.resumeUrl.split('/').at(-2)")]
    public async Task A_script_that_asks_for_the_executions_id_gets_it(string id)
    {
        var answer = await CallBusyAsync($"return {{id: {id}}};");

        Assert.Equal((await LatestAsync()).Id, answer.Is(200).Id);
    }

    [Fact]
    public async Task A_failure_is_stored_as_one()
    {
        (await CallBusyAsync("throw new Error('Out of tea.');")).Is(500);

        Assert.Contains("Out of tea.", (await LatestAsync()).Text("error"));
    }

    [Fact]
    public async Task A_slow_script_has_its_time()
    {
        var answer = await CallBusyAsync("await new Promise((done) => setTimeout(done, 300)); return {slept: true};");

        Assert.Equal("""{"slept":true}""", answer.Text);
    }

    [Fact]
    public async Task Nothing_is_answered_before_it_is_stored()
    {
        await using var server = await Services.StartServerAsync();
        var flow = await server.Api.PublishAsync(Flow.Hooked("onReceived"));
        await MakeBusyAsync(server, flow);
        await server.Database.ExecuteAsync(
            """
            CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS
                'BEGIN RAISE ''The disk is full.'' USING ERRCODE = ''disk_full''; END';
            CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON wakeline_executions
                INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION refuse();
            CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON n8n_postgresql_event_channel
                INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION refuse();
            """);

        (await server.Api.PostAsync($"/webhook/{flow.Id}", new { })).Is(503);
        (await server.Api.PostAsync("channels/jobs/commands", new { command = "x" })).Is(503);
    }

    private static Task MakeBusyAsync(TestServer server, Flow flow) => EventuallyAsync(async () =>
    {
        await Task.WhenAll(Make.Numbers(10).Select(_ => server.Api.PostAsync($"/webhook/{flow.Id}", new { })));
        (await server.Api.PostAsync($"/webhook/{flow.Id}", new { })).Is(200);
        Assert.True(await server.Database.ScalarAsync<bool>(
            $"""
            SELECT (SELECT max(id) FROM {Rehearsed} AND workflow_id = '{flow.Id}') IS NOT DISTINCT FROM max(id)
            FROM wakeline_executions WHERE workflow_id = '{flow.Id}'
            """));
    });

    /// <summary>Runs a script on the call after one that was rehearsed.</summary>
    private async Task<Answer> CallBusyAsync(string script)
    {
        var flow = new Flow { Id = Channel }
            .Then("Start", "webhook", 2, new { httpMethod = "POST", path = Channel, responseMode = "lastNode" })
            .Code("Script", $"if (!$json.body.now) return {{}}; {script}");
        await MakeBusyAsync(Server, await Api.PublishAsync(flow));
        return await Api.PostAsync($"/webhook/{flow.Id}", new { now = true });
    }

    private async Task<JsonNode> LatestAsync() => (await Api.ListAsync($"executions?workflowId={Channel}&limit=1"))[0];
}
