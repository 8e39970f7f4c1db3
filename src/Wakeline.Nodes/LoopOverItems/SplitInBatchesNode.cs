namespace Wakeline.Nodes.LoopOverItems;

/// <summary>The loop under its earlier name, with larger batches and <c>done</c> last or not at all.</summary>
internal sealed class SplitInBatchesNode : LoopOverItemsNode
{
    public override NodeDescription Description => field ??= base.Description with
    {
        Versions = [1, 2],
        Outputs = Ports.From(node => node.Version == 1 ? [new Port("loop")] : [new Port("loop"), new Port("done")]),
        Parameters = Declare(batchSize: 10),
    };
}
