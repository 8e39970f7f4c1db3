using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Schedule;

internal sealed class IntervalNode : RecurringTrigger
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(365);

    public override NodeDescription Description { get; } = new("n8n-nodes-base.interval", "Interval")
    {
        Summary = "Starts a run at an even distance from the activation on, with one empty item.",
        Group = NodeGroup.Trigger,
        Deprecation = "Use Schedule Trigger.",
        Inputs = 0,
        Parameters = [Number("interval", 1), Options("unit", "seconds", ["seconds", "minutes", "hours"])],
    };

    protected override IEnumerable<Recurrence> ReadRules(Parameters parameters)
    {
        var seconds = parameters.Number("interval") * parameters.Text("unit") switch
        {
            "seconds" => 1,
            "minutes" => 60,
            "hours" => 60 * 60,
            var other => throw new NodeException($"\"unit\" is \"{other}\". Use seconds, minutes or hours."),
        };
        return seconds >= 1 && seconds <= Longest.TotalSeconds
            ? [new(TriggerSchedule.Every(TimeSpan.FromSeconds(seconds)))]
            : throw new NodeException($"\"interval\" is {Js.Format(seconds)} seconds. Use from a second to a year.");
    }
}
