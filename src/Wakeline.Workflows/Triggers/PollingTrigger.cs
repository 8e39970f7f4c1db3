namespace Wakeline.Workflows;

/// <summary>A trigger that the server asks for news: once a minute, unless it names schedules of its own.</summary>
public abstract class PollingTrigger : ScheduledTrigger
{
    /// <summary>The items that are new since the last poll. With none, no run starts.</summary>
    /// <remarks>Keep the place that was reached in <see cref="NodeContext.StaticData"/>.</remarks>
    public abstract ValueTask<IReadOnlyList<Item>> PollAsync(NodeContext context);

    /// <inheritdoc/>
    public override IReadOnlyList<TriggerSchedule> GetSchedules(NodeContext context) =>
        [TriggerSchedule.Every(TimeSpan.FromMinutes(1))];

    /// <inheritdoc/>
    public sealed override ValueTask<IReadOnlyList<Item>> FireAsync(
        NodeContext context, int schedule, DateTimeOffset dueAt) => PollAsync(context);
}
