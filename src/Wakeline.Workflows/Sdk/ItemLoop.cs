namespace Wakeline.Workflows;

/// <summary>Lends the loop of <see cref="ItemNode"/> to nodes of which only some operations go item by item.</summary>
public static class ItemLoop
{
    /// <summary>Handles each input item, with linking and continuing after errors as in an item node.</summary>
    /// <exception cref="NodeException">An item failed, and the node is not set to continue.</exception>
    public static ValueTask<NodeOutput> ForEachItemAsync(this NodeContext context, Action<ItemContext> handle) =>
        new Loop(handle).ExecuteAsync(context);

    private sealed class Loop(Action<ItemContext> handle) : ItemNode
    {
        public override NodeDescription Description { get; } = new(nameof(ItemLoop), nameof(ItemLoop));

        protected override ValueTask ExecuteAsync(ItemContext item)
        {
            handle(item);
            return default;
        }
    }
}
