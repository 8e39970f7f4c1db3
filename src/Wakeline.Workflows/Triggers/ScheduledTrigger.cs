namespace Wakeline.Workflows;

/// <summary>A trigger that the server wakes by timers, in the workflow's time zone.</summary>
/// <remarks>
/// Slots that pass while no server runs make one firing together. A node's firings take turns, and what one changes in
/// <see cref="NodeContext.StaticData"/> is saved in the transaction that starts its run.
/// </remarks>
public abstract class ScheduledTrigger : TriggerNode
{
    /// <summary>When the node is to be woken. It is asked when the workflow is activated.</summary>
    /// <exception cref="NodeException">The parameters name no valid schedule, which refuses the activation.</exception>
    public abstract IReadOnlyList<TriggerSchedule> GetSchedules(NodeContext context);

    /// <summary>
    /// The items to start a run with. With none, no run starts. A failure is logged, and costs this slot.
    /// </summary>
    /// <param name="context">The node, outside any run.</param>
    /// <param name="schedule">Which of the node's schedules has come.</param>
    /// <param name="dueAt">The slot's time.</param>
    public abstract ValueTask<IReadOnlyList<Item>> FireAsync(NodeContext context, int schedule, DateTimeOffset dueAt);
}

/// <summary>When a trigger is woken.</summary>
public sealed record TriggerSchedule
{
    private TriggerSchedule()
    {
    }

    /// <summary>The cron expression, or null if it goes by a period.</summary>
    public string? Cron { get; private init; }

    /// <summary>The period, or null if it goes by cron.</summary>
    public TimeSpan? Period { get; private init; }

    /// <summary>By a cron expression of 5 fields, or 6 with seconds first.</summary>
    public static TriggerSchedule ByCron(string expression) => new() { Cron = expression };

    /// <summary>At a fixed distance, the first time that long after the activation.</summary>
    public static TriggerSchedule Every(TimeSpan period) => new() { Period = period };
}
