namespace Wakeline.EndToEnd.Tests.Workflows;

/// <summary>Whatever is wrong with a request, the caller is told, and the server does not fail.</summary>
public class BadInputTests(Services services) : OnSharedServer(services)
{
    [Theory]
    [InlineData("POST", "workflows", "[]", 400)]
    [InlineData("POST", "workflows", "7", 400)]
    [InlineData("POST", "workflows", """{"nodes": [], "name": "\u0000"}""", 400)]
    [InlineData("POST", "workflows", """{"nodes": [], "tags": [null]}""", 400)]
    [InlineData("POST", "deployments", """{"workflows": [{"workflow": {"nodes": []}}]}""", 400)]
    [InlineData("GET", "workflows?cursor=e30", null, 400)]
    [InlineData("GET", "workflows?name=%00", null, 400)]
    [InlineData("GET", "workflows/none/versions/x", null, 404)]
    [InlineData("POST", "workflows/none/run", """{"input": 1}""", 400)]
    [InlineData("POST", "workflows/none/run", """{"input": [{"json": {}, "binary": {"a": {"data": "?"}}}]}""", 400)]
    [InlineData("POST", "workflows/none/run", null, 404)]
    [InlineData("POST", "workflows/none/activate", """{"versionId": 1}""", 400)]
    [InlineData("GET", "executions?status=asleep", null, 400)]
    [InlineData("GET", "executions?cursor=IngiIA", null, 400)]
    [InlineData("POST", "executions/99999999999999999999/stop", null, 404)]
    [InlineData("POST", "executions/999999999/stop", null, 404)]
    [InlineData("PUT", "variables/none", """{"key": "a b", "value": ""}""", 400)]
    [InlineData("POST", "/webhook-waiting/", null, 404)]
    [InlineData("POST", "/webhook-waiting/1&a=1", null, 404)]
    [InlineData("POST", "/webhook/%F0%9F/%23%3F", null, 404)]
    public async Task A_bad_request_is_refused_with_a_code(string method, string path, string? body, int status) =>
        Assert.NotEmpty((await Api.SendAsync(method, path, body)).Is(status).Text("code"));

    [Theory]
    [InlineData("webhook", 2, """{"path": "={{ 'a\\0b' }}"}""")]
    [InlineData("webhook", 2, """{"path": "={{ nowhere( }}"}""")]
    [InlineData("webhook", 2, """{"path": "a", "httpMethod": "={{ 'G\\0T' }}"}""")]
    [InlineData("scheduleTrigger", 1.2, """{"rule": {"interval": [{"field": "cronExpression", "expression": "x"}]}}""")]
    [InlineData("interval", 1, """{"interval": 1e300}""")]
    public async Task A_trigger_that_is_set_up_wrongly_refuses_the_activation(string type, double version, string set)
    {
        var flow = new Flow().Then("Start", type, version, JsonNode.Parse(set));
        await Api.SaveAsync(flow);
        (await Api.PostAsync($"workflows/{flow.Id}/activate")).IsProblem(422, "not_runnable");
    }

    [Theory]
    [InlineData("predefinedCredentialType", "nodeCredentialType")]
    [InlineData("genericCredentialType", "genericAuthType")]
    public async Task A_credential_type_that_is_not_implemented_refuses_the_activation(string choice, string parameter)
    {
        var parameters = new JsonObject { ["url"] = "http://127.0.0.1:1", ["authentication"] = choice };
        parameters[parameter] = "xApi";
        var flow = Flow.Manual().Then("Ask", "httpRequest", 4.2, parameters);
        await Api.SaveAsync(flow);
        var refusal = (await Api.PostAsync($"workflows/{flow.Id}/activate")).Is(422);
        Assert.Equal("unknown_credential_type", Assert.Single(refusal["problems"]!.AsArray())!.Text("code"));
    }

    [Theory]
    [InlineData(128, 200)]
    [InlineData(129, 422)]
    [InlineData(199, 422)]
    [InlineData(5000, 422)]
    public async Task A_webhooks_body_leaves_room_to_be_wrapped_or_is_refused_with_the_limit(int depth, int status)
    {
        var wrap = new { mode = "raw", jsonOutput = "={{ { request: $json } }}" };
        var flow = await Api.PublishAsync(Flow.Hooked().Then("Wrap", "set", 3.4, wrap));
        var body = new string('[', depth) + new string(']', depth);
        var answer = await Api.SendAsync("POST", $"/webhook/{flow.Id}", body);
        Assert.Equal((status, status == 422), (answer.Status, answer.Text.Contains("more than 128 deep")));
    }

    [Theory]
    [InlineData("settings", "[]")]
    [InlineData("settings", """{"timezone": "Nowhere/Land", "executionTimeout": 1e300, "callerPolicy": {}}""")]
    [InlineData("settings", """{"executionTimeout": 1e9, "errorWorkflow": []}""")]
    [InlineData("connections", """{"Gone": {"main": [[{"node": "Start", "index": -1}]]}}""")]
    [InlineData("pinData", """{"Start": 1}""")]
    [InlineData("staticData", """{"global": 1, "node:Start": []}""")]
    public async Task A_file_with_an_odd_part_is_run_or_refused(string field, string value)
    {
        var flow = Flow.Manual().Code("Read", "return {kept: $getWorkflowStaticData('global')};");
        var file = flow.ToJson();
        file[field] = JsonNode.Parse(value);
        Answer[] answers =
        [
            await Api.PostAsync("workflows", file),
            await Api.PostAsync($"workflows/{flow.Id}/activate"),
            await Api.PostAsync($"workflows/{flow.Id}/run?wait=120"),
        ];
        Assert.All(answers, answer => Assert.True(answer.Status < 500, answer.Text));
        Assert.DoesNotContain("could not go on", answers[^1].Text);
    }
}
