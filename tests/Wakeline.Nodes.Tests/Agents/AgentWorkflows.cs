using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Agents;

/// <summary>Workflows whose models are a <see cref="ScriptedModel"/>.</summary>
internal static class AgentWorkflows
{
    public const string AgentType = "@n8n/n8n-nodes-langchain.agent";
    public const string ChainType = "@n8n/n8n-nodes-langchain.chainLlm";
    public const string Hello = "[{chatInput: 'Hello', sessionId: 's1'}]";

    public static WorkflowHost Host(this ScriptedModel model, JsonObject? credential = null) =>
        TestWorkflow.DefaultHost with { FindCredential = (_, _) => new(credential ?? model.Credential) };

    /// <summary>An agent named <c>Agent</c> with a model named <c>Model</c>, restarted after each step.</summary>
    public static TestWorkflow Agent(
        this ScriptedModel model, string parameters = "{}", double version = 2.2, string settings = "{}") =>
        new TestWorkflow { Host = model.Host(), RestartsAfterEachNode = true }
            .Then("Agent", AgentType, version, parameters, settings)
            .WithModel();

    /// <summary>A chain named <c>Chain</c>, with no model yet.</summary>
    public static TestWorkflow Chain(
        this ScriptedModel model, string parameters = "{}", double version = 1.7, string settings = "{}") =>
        new TestWorkflow { Host = model.Host() }.Then("Chain", ChainType, version, parameters, settings);

    public static TestWorkflow WithModel(
        this TestWorkflow workflow,
        string more = "",
        double version = 1.2,
        string name = "Model",
        string? to = null,
        int input = 0) => workflow.Attach(
        Port.ChatModel,
        name,
        "lmChatOpenAi",
        version,
        $"{{model: {{mode: 'id', value: '{name}'}}, {more}}}",
        "{credentials: {openAiApi: {id: '1'}}}",
        to,
        input);

    public static TestWorkflow WithTool(
        this TestWorkflow workflow, string name, string type, double version = 1, string parameters = "{}") =>
        workflow.Attach(Port.Tool, name, type, version, parameters);

    public static void AssertIs(this JsonNode? actual, string expected) => Assert.True(
        Js.DeepEquals(TestWorkflow.Json(expected), actual), $"Expected {expected}\nbut got  {Js.Stringify(actual)}");
}
