using CsCheck;
using Microsoft.AspNetCore.Http;
using Wakeline.Cli.Emulators;

namespace Wakeline.EndToEnd.Tests.Load;

public class FastPathTests(Services services) : OnSharedServer(services)
{
    private static readonly string[] Steps = ["double", "split", "odd", "post", "respond", "fail", "nap", "variable"];

    [Fact]
    public async Task Any_workflow_answers_and_is_stored_alike_on_the_fast_path_and_off_it()
    {
        await using var echo = await Receiver.EchoingAsync();
        await using var fast = await Services.StartServerAsync();
        await using var general = await Services.StartServerAsync("WAKELINE_FAST_PATH=off");
        foreach (var server in new[] { fast, general })
        {
            (await server.Api.PostAsync("variables", new { key = "step", value = "7" })).Is(201);
        }

        var modes = Gen.OneOf("onReceived", "lastNode", "responseNode");
        var cases = Gen.Select(modes, Gen.OneOf(Steps).Array[0, 6], Gen.Int[0, 9]).Cases(30);
        await Task.WhenAll(cases.Select(async each =>
        {
            var (mode, steps, n) = each;
            steps = mode == "responseNode" ? [.. steps, "respond"] : [.. steps.Where(step => step != "respond")];

            // A run that has handed out its resume URL is ended by a transaction of its own, and not in a group.
            var slow = await general.Api.PublishAsync(Build(mode, "$execution.resumeUrl", steps, echo.Url));
            var expected = await OutcomeAsync(general.Api, slow, n);

            // The first calls start where they arrive, and later ones are rehearsed.
            var flow = await fast.Api.PublishAsync(Build(mode, "''", steps, echo.Url));
            for (var call = 0; call < 11; call++)
            {
                Assert.Equal(expected, await OutcomeAsync(fast.Api, flow, n));
            }
        }));
        Assert.NotEqual(0, await fast.Database.ScalarAsync<long>($"SELECT count(*) FROM {RehearsalTests.Rehearsed}"));
    }

    [Theory]
    [InlineData("''")]
    [InlineData("$execution.resumeUrl")]
    public async Task A_success_that_is_not_to_be_saved_is_hidden_whichever_way_it_is_ended(string reads)
    {
        var flow = await Api.PublishAsync(Build("lastNode", reads, [], "").With("saveDataSuccessExecution", "none"));

        Assert.Equal("""{"n":1}""", (await Api.PostAsync($"/webhook/{flow.Id}", new { n = 1 })).Text);
        Assert.Empty(await Api.ListAsync($"executions?workflowId={flow.Id}"));
    }

    [Fact]
    public async Task Calls_that_share_commits_each_get_their_own_answer_and_their_own_execution()
    {
        var flow = await Api.PublishAsync(Flow.Hooked().Code("Square", "return {n: $json.body.n ** 2};"));
        var path = $"/webhook/{flow.Id}";

        var answers = await Task.WhenAll(Make.Numbers(200).Select(n => Api.PostAsync(path, new { n })));

        var squares = Make.Numbers(200).Select(n => n * n).ToArray();
        Assert.Equal(squares, answers.Select(answer => answer.Is(200).Number("n")));
        var stored = await Task.WhenAll((await Api.ExecutionsAsync(flow, "success", 200)).Select(Api.EndedAsync));
        Assert.Equal(squares, stored.Select(execution => execution["output"]![0]!.Number("n")).Order());
    }

    [Fact]
    public async Task Commands_that_share_a_commit_each_come_back_to_their_own_sender()
    {
        var sent = await Task.WhenAll(Make.Numbers(200).Select(n => Api.SendCommandAsync(Channel, $"{n}")));

        Assert.Equal(Make.Numbers(200).Select(n => $"{n}"), sent.Select(command => command.Text("command")));
        Assert.Equal(200, await Database.CountCommandsAsync($"channel_key = '{Channel}'"));
    }

    [Fact]
    public async Task A_run_whose_row_is_locked_holds_up_no_other_and_is_saved_once_it_is_free()
    {
        var release = new TaskCompletionSource<IResult>();
        await using var outside = await Receiver.StartAsync(_ => release.Task);
        var stuck = await Api.StartAsync(await Api.PublishAsync(Flow.Manual().Post("Ask", outside.Url)));
        var other = await Api.PublishAsync(Flow.Manual().Code("Say", "return {ok: true};"));
        await outside.GotAsync(1);

        var holder = await Database.HoldAsync($"SELECT FROM wakeline_executions WHERE id = {stuck.Id} FOR UPDATE");
        await using (holder)
        {
            release.SetResult(Results.Json(new { done = 1 }));
            await EventuallyAsync(async () => Assert.True(await Database.ScalarAsync<bool>(
                $"SELECT count(*) > 0 FROM pg_stat_activity WHERE {((Npgsql.NpgsqlConnection)holder).ProcessID} = "
                + "ANY(pg_blocking_pids(pid))")));
            Assert.Equal("[{'ok':true}]", (await Api.RunAsync(other)).Output);
        }

        Assert.Equal("[{'done':1}]", (await Api.EndedAsync(stuck)).Output);
    }

    [Fact]
    public async Task The_next_call_sees_a_variable_that_another_instance_or_plain_SQL_has_changed()
    {
        await using var one = await Services.StartServerAsync();
        await using var two = await one.StartAnotherAsync();
        var flow = await one.Api.PublishAsync(Flow.Hooked().Code("Read", "return {v: $vars.colour ?? 'none'};"));
        async Task<string?> ReadAsync() => (await one.Api.PostAsync($"/webhook/{flow.Id}")).Is(200).Text("v");

        Assert.Equal("none", await ReadAsync());
        (await two.Api.PostAsync("variables", new { key = "colour", value = "red" })).Is(201);
        Assert.Equal("red", await ReadAsync());
        await one.Database.ExecuteAsync("UPDATE wakeline_variables SET value = 'blue'");
        Assert.Equal("blue", await ReadAsync());
    }

    [Fact]
    public async Task An_instance_fires_timers_with_neither_the_poller_nor_a_task_hub()
    {
        var nowhere = Services.Storage.Replace(
            $":{new Uri(Services.Storage.Split("QueueEndpoint=")[1].Split(';')[0]).Port}/",
            $":{Ports.FindFree()}/");
        await using var server = await TestServer.StartAsync(
            await Services.CreateDatabaseAsync(), nowhere, "WAKELINE_POLLER=off");

        var timer = await server.Api.SetTimerAsync(Make.Channel(Channel), new { interval = 0.3 });

        Assert.Equal(timer.Id, (await server.Api.ClaimOneAsync(Channel)).Text("timerId"));
    }

    private static Flow Build(string mode, string reads, string[] steps, string echo)
    {
        var flow = Flow.Hooked(mode).Code("Read", $"String({reads}); return {{n: $json.body.n}};");
        foreach (var (index, step) in steps.Index())
        {
            var name = $"{step} {index}";
            _ = step switch
            {
                "double" => flow.Code(name, "return items.map(({json}) => ({n: json.n * 2}));"),
                "split" => flow.Code(name, "return [...items, {json: {n: $json.n + 1}}];"),
                "odd" => flow.If(name, "$json.n % 2 === 1"),
                "post" => flow.Post(name, echo),
                "respond" => flow.Then(name, "respondToWebhook", 1.1, new { respondWith = "allIncomingItems" }),
                "fail" => flow.Code(name, "if ($json.n > 7) throw new Error('Too large.'); return items;"),
                "nap" => flow.Sleep(name, 0.01),
                _ => flow.Code(name, "return {n: $json.n + Number($vars.step)};"),
            };
        }

        return flow;
    }

    private static async Task<string> OutcomeAsync(Api api, Flow flow, int n)
    {
        var answer = await api.PostAsync($"/webhook/{flow.Id}", new { n });
        var started = (await api.ListAsync($"executions?workflowId={flow.Id}&limit=1"))[0];
        var ended = await api.ReadAsync($"executions/{started.Id}?wait=120&includeData=true");

        // The trigger's item has the server's own address in it.
        var runs = ended["data"]!["resultData"]!["runData"]!.AsObject().Where(node => node.Key != "Start")
            .Select(node => $"{node.Key}: {node.Value![0]!["data"]?.ToJsonString()}");
        string?[] facts = [ended.Text("status"), ended["error"]?.ToString(), ended["output"]?.ToJsonString()];
        return string.Join('\n', [$"{answer.Status} {answer.Text}", .. facts, .. runs]);
    }
}
