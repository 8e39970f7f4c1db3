namespace Wakeline.Workflows;

/// <summary>A trigger that holds a connection open and starts runs as events come.</summary>
public abstract class ListeningTrigger : TriggerNode
{
    /// <summary>Yields the items for one run at a time, until <see cref="NodeContext.Cancellation"/> signals.</summary>
    /// <remarks>
    /// The host asks for the next only once it has taken over the last, so acknowledge after the yield. What the
    /// node puts into static data here is not kept.
    /// </remarks>
    public abstract IAsyncEnumerable<IReadOnlyList<Item>> ListenAsync(NodeContext context);
}
