using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Tests;

/// <summary>A node whose description and work a test supplies.</summary>
internal sealed class StubNode(NodeDescription description, Func<NodeContext, NodeOutput>? execute = null) : Node
{
    public StubNode(Func<NodeContext, NodeOutput> execute)
        : this(new NodeDescription("stub", "Stub"), execute)
    {
    }

    public override NodeDescription Description => description;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        execute?.Invoke(context) ?? NodeOutput.Of(context.Items);
}

internal sealed class StubItemNode(Action<ItemContext> handle) : ItemNode
{
    public override NodeDescription Description { get; } = new("stub", "Stub");

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        handle(item);
        return default;
    }
}

/// <summary>The least that it takes to exercise the engine, which knows no nodes of its own.</summary>
internal static class StubNodes
{
    public static IEnumerable<Node> All =>
    [
        new Trigger(),
        new StubNode(new NodeDescription("pass", "Pass")),
        new StubNode(new("value", "Value") { Parameters = [Parameter.Text("value")] }, context => NodeOutput.Of(
            [.. context.Items.Select((_, i) => new Item(context.ParametersFor(i).Value("")!.AsObject()))])),
        new StubNode(new("tag", "Tag"), context => NodeOutput.Of([.. context.Items.Select(item => item with
        {
            Json = new JsonObject { ["path"] = $"{item.Json["path"]}{context.Name}" },
        })])),
        new StubNode(new("left", "Left") { Outputs = 2 }, context => NodeOutput.Of(context.Items, [])),
        new StubNode(new("join", "Join") { Inputs = 2 }, Join),
        new StubNode(new("both", "Both") { Inputs = 2, RequiredInputs = _ => [0, 1] }, Join),
    ];

    private static NodeOutput Join(NodeContext context) =>
        NodeOutput.Of([.. context.Inputs.SelectMany(items => items)]);

    private sealed class Trigger : TriggerNode
    {
        public override NodeDescription Description { get; } = new("trigger", "Trigger") { Inputs = 0 };

        public override bool StartsManualRuns => true;
    }
}
