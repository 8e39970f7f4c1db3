using Wakeline.EndToEnd.Tests.Credentials;

namespace Wakeline.EndToEnd.Tests.Triggers;

public sealed class WebhookTriggerTests(Services services) : OnSharedServer(services)
{
    private const string Origin = "https://shop.test";

    private readonly Flow _flow = new();

    private Api Caller => new(Server.Url, "");

    [Fact]
    public async Task Each_method_leaves_by_its_own_output_with_the_paths_parameters()
    {
        var parameters = new { multipleMethods = true, path = "users/:id", responseMode = "lastNode" };
        await Api.PublishAsync(_flow.Then("In", "webhook", 2, parameters, new { webhookId = _flow.Id })
            .Code("Read", "return {read: $json.params.id, q: $json.query.q};")
            .From("In", 1).Code("Write", "return {fields: Object.keys($json).join(), body: $json.body};"));

        var read = await Caller.GetAsync($"/webhook/{_flow.Id}/users/a%20b?q=1");
        var written = await Caller.PostAsync($"/webhook/{_flow.Id}/users/7", new { n = 1 });

        Assert.Equal("""{"read":"a b","q":"1"}""", read.Text);
        Assert.Equal("headers,params,query,body,webhookUrl,executionMode", written.Is(200).Text("fields"));
        Assert.Equal(1, written.Json.Number("body.n"));
    }

    [Fact]
    public async Task Only_a_good_call_with_the_secret_starts_a_run_and_the_run_never_sees_the_secret()
    {
        var credential = await Api.AddCredentialAsync("httpHeaderAuth", new { name = "X-Key", value = "open-sesame" });
        await Api.PublishAsync(_flow.Then(
            "In",
            "webhook",
            2,
            new { httpMethod = "POST", path = _flow.Id, authentication = "headerAuth" },
            new { credentials = new { httpHeaderAuth = new { id = credential.Split('/')[1] } } }));
        var path = $"/webhook/{_flow.Id}";

        (await Caller.SendAsync("POST", path, "{}", ("X-Key", "guess"))).Is(403);
        (await Caller.SendAsync("POST", path, "{", ("X-Key", "open-sesame"))).Is(422);
        (await Caller.SendAsync("POST", path, new { note = "hello" }, ("X-Key", "open-sesame"))).Is(200);

        await Api.ExecutionsAsync(_flow, "success", 1);
        var execution = Assert.Single(await Api.ListAsync($"executions?workflowId={_flow.Id}"));
        var data = (await Api.GetAsync($"executions/{execution.Id}?includeData=true")).Text;
        Assert.Contains("hello", data);
        Assert.DoesNotContain("open-sesame", data);
    }

    [Fact]
    public async Task A_page_may_read_what_a_later_node_answers_and_may_call_the_resume_URL()
    {
        var options = new { allowedOrigins = Origin };
        var hook = new { httpMethod = "PUT", path = _flow.Id, responseMode = "responseNode", options };
        var reply = new { respondWith = "text", responseBody = "={{ $execution.resumeUrl }}" };
        await Api.PublishAsync(
            _flow.Then("In", "webhook", 2, hook).Then("Out", "respondToWebhook", 1.1, reply).AwaitCallback("Wait"));
        var path = $"/webhook/{_flow.Id}";

        var preflight = await Caller.SendAsync(
            "OPTIONS", path, null, ("Origin", Origin), ("Access-Control-Request-Method", "PUT"));
        var answer = await Caller.SendAsync("PUT", path, "{}", ("Origin", Origin));
        var secondPreflight = await Caller.SendAsync("OPTIONS", answer.Text, null, ("Origin", Origin));
        var resumed = await Caller.SendAsync("POST", answer.Text, "{}", ("Origin", Origin));

        Assert.Equal(["PUT"], preflight.Headers.GetValues("Access-Control-Allow-Methods"));
        Assert.Equal(
            [Origin, Origin, "*", "*"],
            new[] { preflight, answer, secondPreflight, resumed }
                .SelectMany(each => each.Headers.GetValues("Access-Control-Allow-Origin")));
        await Api.ExecutionsAsync(_flow, "success", 1);
    }

    [Fact]
    public async Task What_the_last_node_has_dropped_is_not_in_the_answer()
    {
        var hook = new { path = _flow.Id, responseMode = "lastNode", responseData = "allEntries" };
        var conditions = new { boolean = new[] { new { value1 = true, value2 = false } } };
        await Api.PublishAsync(_flow.Then("In", "webhook", 2, hook).Then("None", "filter", 1, new { conditions }));

        Assert.Equal("[]", (await Caller.GetAsync($"/webhook/{_flow.Id}")).Text);
    }

    [Fact]
    public async Task A_wait_with_a_limit_passes_its_input_on_if_nobody_calls()
    {
        var limited = new { resume = "webhook", limitWaitTime = true, resumeAmount = 0.2, resumeUnit = "seconds" };
        var flow = Flow.Manual().Then("Wait", "wait", 1.1, limited);
        await Api.SaveAsync(flow);

        Assert.Equal("[{'n':1}]", (await Api.RunAsync(flow, new { n = 1 })).Output);
    }
}
