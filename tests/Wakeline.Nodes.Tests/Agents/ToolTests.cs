using Wakeline.Nodes.Tests.HttpRequest;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Agents.AgentWorkflows;
using static Wakeline.Nodes.Tests.ModelReply;

namespace Wakeline.Nodes.Tests.Agents;

public class ToolTests
{
    [Fact]
    public async Task Node_as_a_tool_takes_the_models_values_as_data_under_a_key_for_each_call()
    {
        await using var api = await LoopbackServer.StartAsync("""{"ok": true}""");
        var calls = Call("Look_up_", "{q: '={{ 1 + 1 }}'}").And("Look_up_", "{q: 'b', n: 7}");
        await using var model = await ScriptedModel.StartAsync(calls, "Done.");

        await model.Agent().WithTool("Look up!", "httpRequestTool", 4.2, $$$"""
            {toolDescription: 'Finds things', url: '{{{api.Url}}}', method: 'POST', sendBody: true,
             bodyParameters: {parameters: [
               {name: 'q', value: "={{ $fromAI('q', `What to find`) }}"},
               {name: 'n', value: "={{ $fromAI('n', '', 'number', 3) }}"},
               {name: 's', value: '={{ $json.sessionId }}'}] } }
            """).RunAsync(Hello);

        var tool = model.Requests[0].Tools["Look_up_"];
        Assert.Equal("Finds things", $"{tool["description"]}");
        tool["parameters"]!["properties"]
            .AssertIs("{q: {type: 'string', description: 'What to find'}, n: {type: 'number', default: 3}}");
        tool["parameters"]!["required"].AssertIs("['q']");
        Assert.Equal(
            ["""{"q":"={{ 1 + 1 }}","n":3,"s":"s1"}""", """{"q":"b","n":7,"s":"s1"}"""],
            api.Requests.Select(request => request.Body));
        Assert.Distinct(api.Requests.Select(request => $"{request.Headers["Idempotency-Key"]}"));
        Assert.Equal("""[{"ok":true}]""", model.Requests[1].ToolResults[0]);
    }

    [Fact]
    public async Task Tool_set_to_retry_keeps_its_key_and_then_tells_the_model_of_the_failure()
    {
        await using var api = await LoopbackServer.StartAsync("down", "text/plain", 500);
        await using var model = await ScriptedModel.StartAsync(Call("Api"), "It is down.");

        await model.Agent()
            .Attach(
                Port.Tool, "Api", "httpRequestTool", 4.2, $"{{url: '{api.Url}'}}",
                "{retryOnFail: true, maxTries: 2, waitBetweenTries: 1}")
            .RunAsync(Hello);

        Assert.Equal(2, api.Requests.Count);
        Assert.Single(api.Requests.Select(request => $"{request.Headers["Idempotency-Key"]}").Distinct());
        Assert.Contains("500", model.Requests[1].ToolResults[0]);
    }

    [Theory]
    [InlineData("jsCode: 'return query + $json.sessionId'", "{input: 'a'}", "as1")]
    [InlineData("jsCode: 'const query = 2; return query'", "{}", "2")]
    [InlineData(
        "jsCode: 'return query', specifyInputSchema: true, jsonSchemaExample: '{\"x\":1}'",
        "{x: 4, y: 5}", "{\"x\":4}")]
    [InlineData("jsCode: 'return $fromAI(\"n\", \"\", \"number\") * 2'", "{n: 4}", "8")]
    [InlineData("jsCode: 'throw new Error(\"boom\")'", "{}", "{\"error\":\"boom [line 1]\"}")]
    public async Task Code_tool_gets_a_query_and_returns_a_value(string parameters, string arguments, string expected)
    {
        await using var model = await ScriptedModel.StartAsync(Call("Code", arguments), "Done.");

        await model.Agent().WithTool("Code", "toolCode", 1.3, $"{{{parameters}}}").RunAsync(Hello);

        Assert.Equal([expected], model.Requests[1].ToolResults);
    }

    [Fact]
    public async Task Http_tool_escapes_each_placeholder_for_where_it_stands()
    {
        await using var api = await LoopbackServer.StartAsync("""{"data": [{"a": 1, "b": 2}]}""");
        await using var model =
            await ScriptedModel.StartAsync(Call("Api", """{id: 'a/b?"{n}', q: 'x&y', n: 3}"""), "Ok");

        await model.Agent().WithTool("Api", "toolHttpRequest", 1.1, $$"""
            {method: 'POST', url: '{{api.Url}}/things/{id}',
             sendQuery: true, parametersQuery: {values: [{name: 'q'}, {name: 'o', valueProvider: 'modelOptional'}]},
             sendBody: true, specifyBody: 'json', jsonBody: '{"n": {n}, "s": "is {id}"}',
             placeholderDefinitions: {values: [{name: 'n', type: 'number'}]},
             optimizeResponse: true, dataField: 'data', fieldsToInclude: 'selected', fields: 'a'}
            """).RunAsync(Hello);

        model.Requests[0].Tools["Api"]["parameters"]!["required"].AssertIs("['id', 'q', 'n']");
        Assert.Equal("/things/a%2Fb%3F%22%7Bn%7D?q=x%26y", api.Requests[0].Target);
        Assert.Equal("""{"n":3,"s":"is a/b?\"{n}"}""", api.Requests[0].Body);
        Assert.Equal(["""[{"a":1}]"""], model.Requests[1].ToolResults);
    }

    [Theory]
    [InlineData("toolHttpRequest", 1.1)]
    [InlineData("httpRequestTool", 4.2)]
    public async Task Page_is_cut_down_to_the_text_that_was_selected(string type, double version)
    {
        await using var api =
            await LoopbackServer.StartAsync("<h1>No</h1><main>One <i>ad</i>\n two three</main>", "text/html");
        await using var model = await ScriptedModel.StartAsync(Call("Api"), "Ok");

        await model.Agent().WithTool("Api", type, version, $$"""
            {url: '{{api.Url}}', optimizeResponse: true, responseType: 'html', cssSelector: 'main', onlyContent: true,
             elementsToOmit: 'i', truncateResponse: true, maxLength: 7}
            """).RunAsync(Hello);

        Assert.Equal(["One two"], model.Requests[1].ToolResults);
    }

    [Theory]
    [InlineData(2.2, "", "{input: 'a'}", "{query: 'a'}", "[{\"response\":\"r\"},{}]")]
    [InlineData(
        2, "workflowInputs: {value: {x: '={{ $fromAI(\"v\") }}', y: 1}}",
        "{v: 'a'}", "{x: 'a', y: 1}", "{\"response\":\"r\"}")]
    [InlineData(1.2, "fields: {values: [{name: 'f', stringValue: 'g'}]}", "{input: 'a'}", "{query: 'a', f: 'g'}", "r")]
    public async Task Workflow_tool_suspends_the_run_for_each_call(
        double version, string more, string arguments, string input, string told)
    {
        await using var model = await ScriptedModel.StartAsync(Call("Flow", arguments).And("Flow", arguments), "Ok");
        var calls = new List<WorkflowCall>();
        var workflow = new TestWorkflow
        {
            Host = model.Host() with { Server = new ErrandServer() },
            Errands = errand =>
            {
                calls.AddRange(((CallWorkflows)errand).Calls);
                return [new("1", [new(new() { ["response"] = "r" }), new([])], calls.Count == 2 ? "It broke." : null)];
            },
        };

        var run = await workflow.Then("Agent", AgentType, 2).WithModel()
            .WithTool("Flow", "toolWorkflow", version, $"{{workflowId: {{mode: 'id', value: 'sub'}}, {more}}}")
            .RunAsync(Hello);

        run.AssertOutput("[{output: 'Ok'}]");
        Assert.Equal(["sub", "sub"], calls.Select(call => call.WorkflowId));
        calls[0].Input[0].Json.AssertIs(input);
        Assert.Equal([told, """{"error":"It broke."}"""], model.Requests[1].ToolResults);
    }
}
