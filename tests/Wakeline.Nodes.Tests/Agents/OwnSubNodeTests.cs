using Microsoft.Extensions.AI;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Agents.AgentWorkflows;

namespace Wakeline.Nodes.Tests.Agents;

/// <summary>Tools and models as the author of a package would write them.</summary>
public class OwnSubNodeTests
{
    [Fact]
    public async Task Own_model_calls_an_own_node_that_suspends_and_knows_the_session()
    {
        var catalog = new NodeCatalog([.. BuiltInNodes.Catalog.Nodes, new NapNode(), new EchoModelNode()]);

        var run = await new TestWorkflow { Catalog = catalog, RestartsAfterEachNode = true }
            .Then("Agent", AgentType, 3)
            .Attach(Port.ChatModel, "Model", "test.echo", 1)
            .Attach(Port.Memory, "Memory", "memoryBufferWindow", 1.4)
            .WithTool("Nap", "test.napTool", 1, "{dream: '={{ $fromAI(`dream`) }}'}")
            .RunAsync(Hello);

        run.AssertOutput("""[{output: '[{"dream":"Hello","session":"s1"}]'}]""");
        Assert.Equal(["Start", "Memory", "Model", "Nap", "Model", "Memory", "Agent"], run.Order);
    }

    private sealed class NapNode : Node
    {
        public override NodeDescription Description { get; } =
            new("test.nap", "Nap") { IsUsableAsTool = true, Parameters = [Parameter.Text("dream")] };

        public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
            NodeOutput.SuspendUntil(context.Host.Time.GetUtcNow().AddDays(1));

        public override ValueTask<NodeOutput> ResumeAsync(NodeContext context, IReadOnlyList<Item>? callback) =>
            NodeOutput.Of(
                [new Item(new() { ["dream"] = context.Parameters.Text("dream"), ["session"] = context.SessionId })]);
    }

    private sealed class EchoModelNode : ChatModelNode
    {
        public override NodeDescription Description { get; } =
            new("test.echo", "Echo") { Inputs = 0, Outputs = Ports.Of(Port.ChatModel) };

        public override ValueTask<IChatClient> CreateClientAsync(NodeContext context) => new(new Echo());
    }

    /// <summary>Hands the prompt to the tool, and the tool's result back.</summary>
    private sealed class Echo : IChatClient
    {
        public Task<ChatResponse> GetResponseAsync(
            IEnumerable<ChatMessage> messages, ChatOptions? options, CancellationToken cancellationToken)
        {
            var last = messages.Last();
            AIContent answer = last.Contents is [FunctionResultContent result]
                ? new TextContent($"{result.Result}")
                : new FunctionCallContent("1", "Nap", new Dictionary<string, object?> { ["dream"] = last.Text });
            return Task.FromResult(new ChatResponse(new ChatMessage(ChatRole.Assistant, [answer])));
        }

        public IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
            IEnumerable<ChatMessage> messages, ChatOptions? options, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        public object? GetService(Type serviceType, object? serviceKey) => null;

        public void Dispose()
        {
        }
    }
}
