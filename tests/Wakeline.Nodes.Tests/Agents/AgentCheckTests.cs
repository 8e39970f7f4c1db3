using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Agents.AgentWorkflows;

namespace Wakeline.Nodes.Tests.Agents;

public class AgentCheckTests
{
    private static TestWorkflow Bare => new TestWorkflow().Then("Agent", AgentType, 2.2);

    [Fact]
    public void Agent_with_a_model_a_memory_and_tools_has_no_problem() => Assert.Empty(Bare.WithModel()
        .Attach(Port.Memory, "Memory", "memoryBufferWindow", 1.3)
        .WithTool("Sums", "toolCalculator")
        .WithTool("Time", "dateTimeTool", 2)
        .Check());

    [Fact]
    public void Agent_needs_an_enabled_model()
    {
        AssertOnly("missing_sub_node", Bare);
        AssertOnly(
            "missing_sub_node", Bare.Attach(Port.ChatModel, "M", "lmChatOpenAi", 1, settings: "{disabled: true}"));
    }

    [Fact]
    public void Sub_node_must_be_on_its_own_kind_of_port_and_alone_there()
    {
        AssertOnly("invalid_sub_node", Bare.WithModel().Attach(Port.Memory, "Sums", "toolCalculator", 1));
        AssertOnly("invalid_sub_node", Bare.WithModel().WithModel(name: "Second"));
        AssertOnly("invalid_sub_node", Bare.WithModel().Then("Sums", "@n8n/n8n-nodes-langchain.toolCalculator", 1));
    }

    [Fact]
    public void Parser_that_is_switched_off_is_reported() => AssertOnly(
        "unused_connection", Bare.WithModel().Attach(Port.OutputParser, "Parser", "outputParserStructured", 1.3));

    [Fact]
    public void Tools_that_a_model_cannot_tell_apart_are_refused() => AssertOnly(
        "duplicate_tool_name", Bare.WithModel().WithTool("a b", "toolCalculator").WithTool("a_b", "toolThink", 1.1));

    [Fact]
    public void Agent_that_is_its_own_tool_is_refused() => AssertOnly(
        "invalid_sub_node",
        Bare.WithModel()
            .WithTool("Helper", "agentTool", 3, "{text: 'x'}")
            .WithModel(name: "Inner", to: "Helper")
            .Connect("Helper", "Helper", type: Port.Tool.Type));

    [Fact]
    public void Malformed_call_of_fromAI_is_reported() =>
        AssertOnly(
            "invalid_parameter", Bare.WithModel().WithTool("Code", "toolCode", 1.3, "{jsCode: '$fromAI(`a b`)'}"));

    [Theory]
    [InlineData("{{ $fromAI(`sql`) }}", false)]
    [InlineData("= {{ $fromAI(`sql`) }}; ", false)]
    [InlineData("{{ $fromAI(`sql`) }} LIMIT 5", true)]
    [InlineData("SET ROLE reader; {{ $fromAI(`sql`) }}", true)]
    public void Model_may_write_a_whole_query_but_no_part_of_a_script(string query, bool isRefused) => Assert.Equal(
        isRefused,
        Bare.WithModel()
            .WithTool("Sql", "postgresTool", 2.5, $"{{operation: 'executeQuery', query: '{query}'}}")
            .Check()
            .Any(problem => problem.StartsWith("not_implemented: What a model writes", StringComparison.Ordinal)));

    private static void AssertOnly(string code, TestWorkflow workflow) =>
        Assert.StartsWith($"{code}: ", Assert.Single(workflow.Check()));
}
