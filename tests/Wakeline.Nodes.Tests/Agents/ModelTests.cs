using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Agents.AgentWorkflows;
using static Wakeline.Nodes.Tests.ModelReply;

namespace Wakeline.Nodes.Tests.Agents;

public class ModelTests
{
    [Theory]
    [InlineData("m", "{}", "{}")]
    [InlineData(
        "m", "{maxTokens: 9, responseFormat: 'json_object'}",
        "{max_tokens: 9, response_format: {type: 'json_object'}}")]
    [InlineData(
        "gpt-5-x", "{maxTokens: 9, reasoningEffort: 'low'}",
        "{max_completion_tokens: 9, reasoning_effort: 'low'}")]
    [InlineData("m", "{maxTokens: -1, reasoningEffort: 'low', extraBody: '{\"seed\": 1}'}", "{seed: 1}")]
    public async Task Only_the_options_that_were_added_are_sent(string name, string options, string expected)
    {
        await using var model = await ScriptedModel.StartAsync("{}");

        await model.Chain().WithModel($"options: {options}", name: name).RunAsync(Hello);

        var body = model.Requests[0].Body.AsObject();
        Assert.True(body.Remove("model") && body.Remove("messages"));
        body.AssertIs(expected);
    }

    [Fact]
    public async Task Responses_api_gets_its_own_options_and_built_in_tools_beside_the_agents()
    {
        await using var model = await ScriptedModel.StartAsync("Ok");
        const string More = """
            builtInTools: {webSearch: {country: 'DE'}},
            options: {maxTokens: 9, serviceTier: 'flex', textFormat: {textOptions: [{type: 'json_object'}]}}
            """;

        await new TestWorkflow { Host = model.Host() }.Then("Agent", AgentType, 3).WithModel(More, version: 1.3)
            .WithTool("Think", "toolThink", 1.1)
            .RunAsync(Hello);

        var request = model.Requests[0];
        Assert.Equal("9 flex", $"{request.Body["max_output_tokens"]} {request.Body["service_tier"]}");
        request.Body["text"].AssertIs("{verbosity: 'medium', format: {type: 'json_object'}}");
        request.Tools["Think"]["strict"].AssertIs("false");
        request.Tools["web_search"]["user_location"].AssertIs("{type: 'approximate', country: 'DE'}");
    }

    [Fact]
    public async Task Azure_and_OpenRouter_are_called_in_their_own_ways()
    {
        await using var model = await ScriptedModel.StartAsync("Ok");
        var credential = model.Credential;
        credential["endpoint"] = model.Url[..^"v1".Length];
        Task RunAsync(string type, string kind, string parameters) => new TestWorkflow { Host = model.Host(credential) }
            .Then("Chain", ChainType, 1.7)
            .Attach(Port.ChatModel, "Model", type, 1, parameters, $"{{credentials: {{{kind}: {{id: '1'}}}}}}")
            .RunAsync(Hello);

        await RunAsync("lmChatAzureOpenAi", "azureOpenAiApi", "{model: 'mine'}");
        await RunAsync("lmChatOpenRouter", "openRouterApi", "{options: {providerRouting: {order: 'a, b', zdr: true}}}");

        var (azure, router) = (model.Requests[0].Http, model.Requests[1]);
        Assert.Equal("/openai/deployments/mine/chat/completions?api-version=2025-03-01-preview", azure.Target);
        Assert.Equal((ScriptedModel.Key, ""), ($"{azure.Headers["api-key"]}", $"{azure.Headers.Authorization}"));
        router.Body["provider"].AssertIs("{order: ['a', 'b'], zdr: true}");
    }

    [Theory]
    [InlineData(401, $$$"""{"error": {"message": "Bad key {{{ScriptedModel.Key}}}"}}""", "(401): Bad key ***")]
    [InlineData(200, $$$"""{"error": {"message": "Spent: {{{ScriptedModel.Key}}}"}}""", "failed: Spent: ***")]
    [InlineData(200, "<html>", "is not a model's answer")]
    public async Task Failure_is_told_plainly_and_without_the_key(int status, string body, string expected)
    {
        await using var model = await ScriptedModel.StartAsync(Raw(status, body));

        var run = await model.Chain().WithModel().RunAsync(Hello);

        run.AssertError(expected);
        Assert.Single(model.Requests);
    }

    [Fact]
    public async Task Server_error_is_retried_within_the_turn()
    {
        await using var model = await ScriptedModel.StartAsync(Raw(500, "{}"), "Ok");

        (await model.Chain().WithModel().RunAsync(Hello)).AssertOutput("[{text: 'Ok'}]");
    }

    [Fact]
    public async Task Loose_answer_of_a_compatible_server_is_understood()
    {
        const string Loose = """
            {"choices": [{"finish_reason": "eos", "message": {"role": "assistant",
              "tool_calls": [{"function": {"name": "Calculator", "arguments": {"input": "1+1"}}}]}}]}
            """;
        await using var model = await ScriptedModel.StartAsync(Raw(200, Loose), "Two.");

        var run = await model.Agent().WithTool("Calculator", "toolCalculator").RunAsync(Hello);

        run.AssertOutput("[{output: 'Two.'}]");
        Assert.Equal(["2"], model.Requests[1].ToolResults);
        model.Requests[1].Body["messages"]![1]!["content"].AssertIs("''");
    }

    [Theory]
    [InlineData("{choices: [{message: {content: 'Hi'}}]}", null)]
    [InlineData("{error: '', usage: {}, choices: [{message: {content: 'Hi', tool_calls: null}}]}", null)]
    [InlineData("{id: 1, created: 1.5, usage: null, choices: [{message: {content: [{text: 'H'}, 'i']}}]}", null)]
    [InlineData("{choices: [{message: {role: 'model', content: null, refusal: 'Hi'}}]}", null)]
    [InlineData("{usage: {prompt_tokens: '2', completion_tokens: 1}, choices: [{message: {content: 'Hi'}}]}", "3")]
    public async Task Answer_needs_nothing_but_its_message(string answer, string? tokens)
    {
        await using var model = await ScriptedModel.StartAsync(Raw(200, Js.Stringify(TestWorkflow.Json(answer))));

        var run = await model.Chain().WithModel().RunAsync(Hello);

        run.AssertOutput("[{text: 'Hi'}]");
        Assert.Equal(tokens, run.Items("Model")[0].Json["tokenUsage"]?["totalTokens"]?.ToString());
    }

    [Theory]
    [InlineData("builtInTools: {}", "completions", "completions")]
    [InlineData("", "responses", "completions responses")]
    [InlineData("responsesApiEnabled: true", "responses", "responses")]
    [InlineData("options: {serviceTier: 'flex'}", "responses", "responses")]
    public async Task Another_server_is_asked_by_the_api_that_it_has(string more, string served, string asked)
    {
        static string ApiOf(ModelRequest request) => request.Http.Target.Split('/')[^1];
        await using var model = await ScriptedModel.StartAsync(each => ApiOf(each) == served ? "Ok" : Raw(404, ""));

        (await model.Chain().WithModel(more, version: 1.3).RunAsync(Hello)).AssertOutput("[{text: 'Ok'}]");

        Assert.Equal(asked, string.Join(' ', model.Requests.Select(ApiOf)));
    }

    [Theory]
    [InlineData("", "(404): No such model")]
    [InlineData("responsesApiEnabled: true", "switch \"responsesApiEnabled\" off")]
    public async Task Server_that_finds_nothing_is_quoted(string more, string expected)
    {
        await using var model = await ScriptedModel.StartAsync(request =>
            Raw(404, request.Body["messages"] is null ? "" : "No such model"));

        (await model.Chain().WithModel(more, version: 1.3).RunAsync(Hello)).AssertError(expected);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.3)]
    public async Task Base_url_of_the_node_goes_before_the_credentials(double version)
    {
        await using var usual = await ScriptedModel.StartAsync("Usual");
        await using var chosen = await ScriptedModel.StartAsync("Chosen");

        var run = await usual.Chain().WithModel($"options: {{baseURL: '{chosen.Url}/'}}", version).RunAsync(Hello);

        run.AssertOutput("[{text: 'Chosen'}]");
    }
}
