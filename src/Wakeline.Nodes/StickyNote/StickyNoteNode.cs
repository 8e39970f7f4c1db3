namespace Wakeline.Nodes.StickyNote;

internal sealed class StickyNoteNode : Node
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.stickyNote", "Sticky Note")
    {
        Summary = "A note on the canvas, which takes no part in runs.",
        Group = NodeGroup.Flow,
        Inputs = 0,
        Outputs = 0,
        Parameters =
        [
            Parameter.Code("content", "markdown"),
            Parameter.Number("height", 160),
            Parameter.Number("width", 240),
            Parameter.Hidden("color", 1),
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => NodeOutput.None;
}
