namespace Wakeline.Nodes.Markup;

/// <summary>Links and errors for the operations that go item by item, in a node whose others do not.</summary>
internal static class EachItem
{
    /// <summary>The items made of one input item, or <c>{error}</c> if that fails in a node set to continue.</summary>
    public static IReadOnlyList<Item> Handle(NodeContext context, int index, Func<IEnumerable<JsonObject>> make)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var links = context.Items[index].Links;
        try
        {
            return [.. make().Select(json => new Item(json) { Links = links })];
        }
        catch (NodeException error)
        {
            error.ItemIndex ??= index;
            if (!context.ContinuesOnError)
            {
                throw;
            }

            return [new Item(new JsonObject { ["error"] = error.Message }) { Links = links }];
        }
    }
}
