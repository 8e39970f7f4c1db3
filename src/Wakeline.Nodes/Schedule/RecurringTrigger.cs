namespace Wakeline.Nodes.Schedule;

/// <summary>A trigger that fires by rules about time alone, and can also start a run by hand.</summary>
internal abstract class RecurringTrigger : ScheduledTrigger
{
    public override bool StartsManualRuns => true;

    public override IReadOnlyList<TriggerSchedule> GetSchedules(NodeContext context) =>
        ReadRules(context.Parameters).Select(rule => rule.Schedule).ToList() is { Count: > 0 } schedules
            ? schedules
            : throw new NodeException("The node has no rule, so it would never fire. Add one.");

    public override ValueTask<IReadOnlyList<Item>> FireAsync(NodeContext context, int schedule, DateTimeOffset dueAt) =>
        new(ReadRules(context.Parameters).ElementAt(schedule).Take(context, dueAt) ? [ToItem(context)] : []);

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        NodeOutput.Of(context.Items is [{ Json.Count: 0, Binary: null }] ? [ToItem(context)] : context.Items);

    protected abstract IEnumerable<Recurrence> ReadRules(Parameters parameters);

    protected virtual Item ToItem(NodeContext context) => new([]);
}
