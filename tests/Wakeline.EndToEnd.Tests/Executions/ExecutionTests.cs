using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core.Upkeep;

namespace Wakeline.EndToEnd.Tests.Executions;

public class ExecutionTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_run_gives_its_last_output_and_on_request_every_nodes_data()
    {
        const string Double = "return $input.all().map(i => ({n: i.json.n * 2}));";
        var flow = await Api.PublishAsync(Flow.Manual().Code("Double", Double));
        var run = await Api.RunAsync(flow, new[] { new { n = 1 }, new { n = 2 } });
        Assert.Equal("[{'n':2},{'n':4}]", run.Output);

        var detailed = await Api.ReadAsync($"executions/{run.Id}?includeData=true");
        var doubled = detailed["data"]!["resultData"]!["runData"]!["Double"]![0]!;
        Assert.Equal(4, doubled["data"]!["main"]![0]![1]!.Number("json.n"));
        Assert.Equal("Start", doubled["source"]![0]!.Text("previousNode"));
    }

    [Fact]
    public async Task A_repeat_with_an_idempotency_key_gives_the_first_run()
    {
        var flow = await Api.PublishAsync(Flow.Manual());
        var answers = await Task.WhenAll(Make.Numbers(4).Select(_ =>
            Api.SendAsync("POST", $"workflows/{flow.Id}/run?wait=120", null, ("Idempotency-Key", "k"))));
        Assert.Single(answers.Select(answer => answer.Is(200).Id).Distinct());
    }

    [Fact]
    public async Task Only_nodes_that_touch_the_outside_cost_a_write_and_a_large_file_is_stored_once_beside_them()
    {
        await using var receiver = await Receiver.EchoingAsync();
        const string MakeFile = """
            const data = await this.helpers.prepareBinaryData(Buffer.alloc(1e6, 1), 'a.bin');
            return {json: {}, binary: {data}};
            """;
        var flow = await Api.PublishAsync(Flow.Manual()
            .Code("Make", MakeFile)
            .Then("Pure", "noOp", 1)
            .Post("Send", receiver.Url)
            .Sleep("Wait", 0.05)
            .Code("Again", "return {json: {}, binary: $('Make').first().binary};")
            .Code("Measure", "return {size: (await this.helpers.getBinaryDataBuffer(0, 'data')).length};"));
        var run = await Api.RunAsync(flow);
        Assert.Equal("[{'size':1000000}]", run.Output);

        Task<long> MeasureAsync(string what, string table) =>
            Database.ScalarAsync<long>($"SELECT {what} FROM wakeline_execution_{table} WHERE execution_id = {run.Id}");
        Assert.Equal(2, await MeasureAsync("count(*)", "journals"));
        Assert.InRange(await MeasureAsync("sum(length(journal))", "journals"), 1, 5000);
        Assert.Equal(1_000_000, await MeasureAsync("sum(length(content))", "files"));
    }

    [Fact]
    public async Task A_retry_goes_on_at_the_failed_node_and_repeats_nothing_before_it()
    {
        var isMended = false;
        await using var receiver = await Receiver.StartAsync(request => request.PathAndQuery == "/b" && !isMended
            ? Results.StatusCode(500)
            : Results.Text(request.Body, "application/json"));
        var flow = await Api.PublishAsync(Flow.Manual()
            .Post("A", $"{receiver.Url}/a")
            .Post("B", $"{receiver.Url}/b", "$('Start').item.json"));
        var failed = await Api.RunAsync(flow, new { n = 1 });
        Assert.Equal(("error", "B"), (failed.Text("status"), failed.Text("failedNode")));

        isMended = true;
        var retry = (await Api.PostAsync($"executions/{failed.Id}/retry?wait=120")).Is(200);
        Assert.Equal(("[{'n':1}]", failed.Id), (retry.Output, retry.Text("retryOf")));
        Assert.Equal(["/a", "/b", "/b"], receiver.Requests.Select(request => request.PathAndQuery));
        Assert.Equal(retry.Id, (await Api.EndedAsync(failed)).Text("retrySuccessId"));
        (await Api.PostAsync($"executions/{retry.Id}/retry")).IsProblem(409, "wrong_state");
    }

    [Fact]
    public async Task A_retry_can_take_the_latest_version_unless_that_cannot_run()
    {
        var flow = Flow.Manual().Code("Work", "throw new Error('not yet');");
        await Api.SaveAsync(flow);
        var failed = await Api.RunAsync(flow);
        async Task<Answer> RetryOnAsync(Flow next)
        {
            await Api.SendAsync("PUT", $"workflows/{flow.Id}", next.ToJson());
            return await Api.PostAsync($"executions/{failed.Id}/retry?wait=120", new { loadWorkflow = true });
        }

        (await RetryOnAsync(Flow.Manual().Then("Work", "noSuchApp", 1))).IsProblem(422, "not_runnable");
        (await RetryOnAsync(Flow.Manual())).IsProblem(409, "wrong_state");
        Assert.Equal("[{'n':1}]", (await RetryOnAsync(Flow.Manual().Code("Work", "return {n: 1};"))).Is(200).Output);
    }

    [Fact]
    public async Task A_list_with_data_comes_in_small_pages()
    {
        var flow = await Api.PublishAsync(Flow.Manual());
        await Task.WhenAll(Make.Numbers(21).Select(_ => Api.RunAsync(flow)));
        var list = $"executions?workflowId={flow.Id}&includeData=true&limit=1000";
        var first = await Api.ReadAsync(list);
        Assert.Equal(20, first.Data.Length);
        Assert.NotNull(Assert.Single(await Api.ListAsync($"{list}&cursor={first.Text("nextCursor")}"))["data"]);
    }

    [Fact]
    public async Task Stopping_ends_a_running_step_and_no_later_node_runs()
    {
        var aborted = new TaskCompletionSource<IResult>();
        await using var receiver = await Receiver.StartAsync(request =>
        {
            request.Http.RequestAborted.Register(() => aborted.TrySetResult(Results.Empty));
            return aborted.Task;
        });
        var flow = await Api.PublishAsync(Flow.Manual().Post("A", receiver.Url).Post("B", receiver.Url));
        var run = await Api.StartAsync(flow);
        await receiver.GotAsync(1);

        Assert.Equal("canceled", (await Api.PostAsync($"executions/{run.Id}/stop")).Is(200).Text("status"));
        await aborted.Task.WaitAsync(Patience);
        Assert.Equal("canceled", (await Api.EndedAsync(run)).Text("status"));
        Assert.Single(receiver.Requests);
    }

    [Fact]
    public async Task A_failure_starts_the_error_workflow_once_even_if_that_fails_too()
    {
        await using var receiver = await Receiver.EchoingAsync();
        var handler = new Flow().Then("Start", "errorTrigger", 1)
            .Post("Tell", receiver.Url)
            .Code("Fail", "throw new Error('again');");
        await Api.SaveAsync(handler);
        var flow = Flow.Manual().With("errorWorkflow", handler.Id)
            .Then("Fail", "stopAndError", 1, new { errorMessage = "It broke." });
        var failed = await Api.RunAsync(await Api.PublishAsync(flow));

        await Api.ExecutionsAsync(handler, "error", 1);
        var told = Assert.Single(receiver.Requests).Json;
        Assert.Equal((failed.Id, flow.Id), (told.Text("execution.id"), told.Text("workflow.id")));
        Assert.Equal("It broke.", told.Text("execution.error.message"));
        Assert.Equal("Fail", told.Text("execution.lastNodeExecuted"));
        Assert.Single(await Api.ListAsync($"executions?workflowId={handler.Id}"));
    }

    [Fact]
    public async Task Concurrent_runs_on_two_instances_lose_no_change_to_static_data()
    {
        await using var one = await Services.StartServerAsync();
        await using var other = await one.StartAnotherAsync();
        const string Count = "const d = $getWorkflowStaticData('global'); d.n = (d.n ?? 0) + 1; return {n: d.n};";
        var flow = Flow.Manual().Code("Count", Count);
        await one.Api.SaveAsync(flow);
        Assert.Equal("[{'n':1}]", (await one.Api.RunAsync(flow)).Output);

        // That was a test of an inactive workflow, which saves none.
        await one.Api.PostAsync($"workflows/{flow.Id}/activate");
        var runs = await Task.WhenAll(Make.Numbers(30).Select(n => (n % 2 == 0 ? one : other).Api.RunAsync(flow)));
        Assert.Equal(Enumerable.Range(1, 30), runs.Select(run => run["output"]![0]!.Number("n")).Order());
        Assert.Equal(30, (await one.Api.ReadAsync($"workflows/{flow.Id}")).Number("staticData.global.n"));
    }

    [Fact]
    public async Task The_save_settings_and_retention_remove_ended_runs_but_no_waiting_one()
    {
        await using var server = await Services.StartServerAsync();
        var api = server.Api;
        var forgetful = Flow.Manual().Code("Say", "return {n: 1};").With("saveDataSuccessExecution", "none");
        var unsaved = await api.RunAsync(await api.PublishAsync(forgetful));
        Assert.Equal("[{'n':1}]", unsaved.Output);
        (await api.GetAsync($"executions/{unsaved.Id}")).Is(404);

        await api.RunAsync(await api.PublishAsync(Flow.Manual()));
        var waiting = await api.StartAsync(await api.PublishAsync(Flow.Manual().Sleep("Wait", 10, "days")));
        await server.Database.ExecuteAsync("UPDATE wakeline_executions SET stopped_at = stopped_at - interval '1 y'");
        await server.App.Services.GetRequiredService<Retention>().SweepAsync();
        const string Left = "SELECT string_agg(id::text, ',') FROM wakeline_executions";
        await EventuallyAsync(async () => Assert.Equal(waiting.Id, await server.Database.ScalarAsync<string>(Left)));
    }
}
