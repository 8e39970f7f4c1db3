using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Executions;

/// <summary>Callbacks to resume URLs: early, simultaneous, doubled and late.</summary>
public sealed class ResumeTests(Services services) : OnSharedServer(services), IAsyncLifetime
{
    private const string Url = "{url: $execution.resumeUrl}";

    // Records the resume URLs that runs hand out, and holds a run that posts to /hold until the gate opens.
    private readonly TaskCompletionSource<IResult> _gate = new();
    private Receiver _outside = null!;

    public async ValueTask InitializeAsync() => _outside = await Receiver.StartAsync(request =>
        request.PathAndQuery == "/hold" ? _gate.Task : Task.FromResult(Results.Json(new { })));

    public ValueTask DisposeAsync() => _outside.DisposeAsync();

    [Fact]
    public async Task A_parent_that_loops_on_one_wait_gets_all_20_callbacks_of_its_parallel_children()
    {
        var flow = Flow.Manual();
        var parameters = new { httpMethod = "POST", path = flow.Id, responseMode = "responseNode" };
        var childUrl = $"={{{{ $env.WEBHOOK_URL }}}}/webhook/{flow.Id}";
        flow.Code("Jobs", "return Array.from({length: 20}, (_, job) => ({job}));")
            .Post("Hand out", childUrl, "{job: $json.job, url: $execution.resumeUrl}")
            .Code("None yet", "return {done: []};")
            .If("All done", "$json.done.length >= 20").Then("Finish", "noOp", 1)
            .From("All done", 1).AwaitCallback("Wait", "responseNode")
            .Code("Note", "return {done: [...$('All done').last(1).json.done, $json.body.job].sort((a, b) => a - b)};")
            .Then("Thank", "respondToWebhook", 1.1).To("All done")
            .From(null).Then("Child", "webhook", 2, parameters)
            .Then("Accept", "respondToWebhook", 1.1)
            .Sleep("Work", 0.5)
            .Post("Report", "={{ $('Child').item.json.body.url }}", "{job: $('Child').item.json.body.job}");

        var run = await Api.RunAsync(await Api.PublishAsync(flow));
        Assert.Equal($"[{{'done':[{string.Join(',', Make.Numbers(20))}]}}]", run.Output);
        await Api.ExecutionsAsync(flow, "success", 21);
    }

    [Fact]
    public async Task Early_callbacks_are_answered_202_and_used_in_order()
    {
        var flow = Flow.Manual().Post("Hold", $"{_outside.Url}/hold", Url).AwaitCallback("Wait")
            .If("Enough", "$runIndex == 2")
            .Code("All", "return [0, 1, 2].map(run => $('Wait').all(0, run)[0].json.body);")
            .From("Enough", 1).To("Wait");
        var run = await Api.StartAsync(await Api.PublishAsync(flow));
        var url = await UrlAsync(0);
        var answers = new List<Task<Answer>>();
        foreach (var n in Make.Numbers(3))
        {
            answers.Add(Api.CallBackAsync(url, new { n }));
            await AwaitStoredAsync(run, n + 1);
        }

        Assert.All(await Task.WhenAll(answers), answer => answer.Is(202));
        _gate.SetResult(Results.Json(new { }));
        Assert.Equal("[{'n':0},{'n':1},{'n':2}]", (await Api.EndedAsync(run)).Output);
        (await Api.CallBackAsync(url, new { n = 3 })).IsProblem(409, "execution_ended");
    }

    [Theory]
    [InlineData("one", "two")]
    [InlineData("two", "one")]
    public async Task Early_callbacks_reach_the_waits_that_their_suffixes_name(string first, string second)
    {
        static object At(string webhookSuffix) =>
            new { resume = "webhook", httpMethod = "POST", options = new { webhookSuffix } };

        var flow = Flow.Manual().Post("Hold", $"{_outside.Url}/hold", Url)
            .Then("One", "wait", 1.1, At("one")).Then("Two", "wait", 1.1, At("two"))
            .Code("Both", "return [$('One').first().json.body, $json.body];");
        var run = await Api.StartAsync(await Api.PublishAsync(flow));
        var url = await UrlAsync(0);
        var answers = new List<Task<Answer>>();
        foreach (var to in new[] { first, second })
        {
            answers.Add(Api.CallBackAsync($"{url}/{to}", new { to }));
            await AwaitStoredAsync(run, answers.Count);
        }

        _gate.SetResult(Results.Json(new { }));

        Assert.Equal("[{'to':'one'},{'to':'two'}]", (await Api.EndedAsync(run)).Output);
        Assert.All(await Task.WhenAll(answers), answer => Assert.InRange(answer.Status, 200, 202));
    }

    [Fact]
    public async Task A_duplicate_never_passes_a_later_approval_whether_it_was_stored_or_comes_late()
    {
        var flow = Flow.Manual().Post("Ask", $"{_outside.Url}/hold", Url).AwaitCallback("First")
            .Post("Ask again", _outside.Url, Url).AwaitCallback("Second").Code("By", "return $json.body;");
        var run = await Api.StartAsync(await Api.PublishAsync(flow));
        var first = await UrlAsync(0);
        var clicks = ClickTwiceAsync(first, new { by = "clerk" });
        await AwaitStoredAsync(run, 2);
        _gate.SetResult(Results.Json(new { }));

        var second = await UrlAsync(1);
        await Api.WaitingAsync(run);
        (await Api.CallBackAsync(first, new { by = "clerk, later" })).Is(202);
        await Api.CallBackAsync(second, new { by = "manager" });
        Assert.Equal("[{'by':'manager'}]", (await Api.EndedAsync(run)).Output);
        await clicks;
    }

    [Fact]
    public async Task A_duplicate_does_not_pass_the_next_round_of_an_approval_loop()
    {
        var flow = Flow.Manual().Post("Ask", $"{_outside.Url}/hold", Url).AwaitCallback("Approval")
            .If("Enough", "$runIndex == 1").Code("By", "return $json.body;")
            .From("Enough", 1).To("Ask");
        var run = await Api.StartAsync(await Api.PublishAsync(flow));
        var first = await UrlAsync(0);
        var clicks = ClickTwiceAsync(first, new { round = 1 });
        await AwaitStoredAsync(run, 2);
        _gate.SetResult(Results.Json(new { }));

        await Api.CallBackAsync(await UrlAsync(1), new { round = 2 });
        Assert.Equal("[{'round':2}]", (await Api.EndedAsync(run)).Output);
        await clicks;
    }

    [Fact]
    public async Task One_URL_serves_two_waits_in_turn_as_in_n8n_and_takes_appended_parameters()
    {
        var flow = Flow.Manual().Post("Ask", _outside.Url, Url).AwaitCallback("First").Post("Between", _outside.Url)
            .AwaitCallback("Second").Code("Queries", "return [$('First').first().json.query, $json.query];");
        var run = await Api.StartAsync(await Api.PublishAsync(flow));
        var url = await UrlAsync(0);
        await Api.CallBackAsync($"{url}?a=1", new { });
        await _outside.GotAsync(2);
        await Api.WaitingAsync(run);
        await Api.CallBackAsync($"{url}&b=R%26D%20%231%2B", new { });
        var queries = (await Api.EndedAsync(run))["output"]!;
        Assert.Equal(("1", "R&D #1+"), (queries[0]!.Text("a"), queries[1]!.Text("b")));
    }

    [Fact]
    public async Task A_guessed_URL_or_a_wrong_method_resumes_nothing_and_a_keyed_repeat_gets_the_first_answer()
    {
        var flow = await Api.PublishAsync(
            Flow.Manual().Post("Ask", _outside.Url, Url).AwaitCallback("Wait").Code("Body", "return $json.body;"));
        var run = await Api.StartAsync(flow);
        var url = await UrlAsync(0);
        await Api.StartAsync(flow);
        var token = (await UrlAsync(1)).Split('/')[^1];
        string[] guesses = [$"/webhook-waiting/{run.Id}", $"/webhook-waiting/{run.Id}/{token}", "/webhook-waiting/x/y"];
        foreach (var guess in guesses)
        {
            (await Api.PostAsync(guess, new { by = "guess" })).Is(404);
        }

        await EventuallyAsync(async () => (await Api.GetAsync(url)).Is(405));
        Task<Answer> SendAsync() => Api.SendAsync("POST", url, new { by = "owner" }, ("Idempotency-Key", "k"));
        await SendAsync();
        Assert.Equal("[{'by':'owner'}]", (await Api.EndedAsync(run)).Output);
        (await SendAsync()).Is(200);
    }

    [Fact]
    public async Task A_webhook_is_answered_after_a_wait_by_another_instance_in_a_sandbox()
    {
        // The first instance takes the request, and has no reason to look for work.
        await using var front = await Services.StartServerAsync("WAKELINE_FAST_PATH=off", "WAKELINE_POLLER=off");
        await using var back = await front.StartAnotherAsync();
        var page = new { respondWith = "text", responseBody = "=<b>{{ $json.body.name }}</b>" };
        var flow = Flow.Hooked("responseNode").Sleep("Wait", 1).Then("Answer", "respondToWebhook", 1.1, page);
        await front.Api.PublishAsync(flow);

        var answer = await front.Api.PostAsync($"/webhook/{flow.Id}", new { name = "Zoë" });
        Assert.Equal((200, "<b>Zoë</b>"), (answer.Status, answer.Text));
        var policy = answer.Headers.GetValues("Content-Security-Policy").Single();
        Assert.True(policy.StartsWith("sandbox", StringComparison.Ordinal) && !policy.Contains("allow-same-origin"));
    }

    [Fact]
    public async Task A_caller_of_a_workflow_that_fails_gets_a_500_without_the_reason()
    {
        var flow = await Api.PublishAsync(Flow.Hooked().Code("Fail", "throw new Error('inner detail');"));
        var answer = await Api.PostAsync($"/webhook/{flow.Id}", new { });
        Assert.Equal(500, answer.Status);
        Assert.DoesNotContain("inner detail", answer.Text);
    }

    private async Task<string> UrlAsync(int index) => (await _outside.GotAsync(index + 1))[index].Json.Text("url");

    private static Task<Answer[]> ClickTwiceAsync(string url, object body) =>
        Task.WhenAll(Api.CallBackAsync(url, body), Api.CallBackAsync(url, body));

    private Task AwaitStoredAsync(JsonNode run, long count)
    {
        var stored = $"SELECT count(*) FROM wakeline_execution_requests WHERE execution_id = {run.Id}";
        return EventuallyAsync(async () => Assert.Equal(count, await Database.ScalarAsync<long>(stored)));
    }
}
