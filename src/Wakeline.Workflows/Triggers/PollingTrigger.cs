namespace Wakeline.Workflows;

/// <summary>A trigger that the host asks for news at intervals.</summary>
public abstract class PollingTrigger : TriggerNode
{
    /// <summary>The items that are new since the last poll. With none, no run starts.</summary>
    /// <remarks>Keep the place that was reached in <see cref="NodeContext.StaticData"/>.</remarks>
    public abstract ValueTask<IReadOnlyList<Item>> PollAsync(NodeContext context);
}
