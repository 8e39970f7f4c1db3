using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Schedule;

internal sealed class CronNode : RecurringTrigger
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.cron", "Cron")
    {
        Summary = "Starts a run at set times, with one empty item.",
        Group = NodeGroup.Trigger,
        Deprecation = "Use Schedule Trigger.",
        Inputs = 0,
        Parameters =
        [
            FixedCollection(
                "triggerTimes",
                Rows(
                    "item",
                    Options(
                        "mode",
                        "everyDay",
                        ["everyMinute", "everyHour", "everyDay", "everyWeek", "everyMonth", "everyX", "custom"]),
                    Number("hour", 14).When("mode", "everyDay", "everyWeek", "everyMonth"),
                    Number("minute").When("mode", "everyHour", "everyDay", "everyWeek", "everyMonth"),
                    Number("dayOfMonth", 1).When("mode", "everyMonth"),
                    Options("weekday", "1", ["1", "2", "3", "4", "5", "6", "0"]).When("mode", "everyWeek"),
                    Text("cronExpression", "* * * * * *").When("mode", "custom"),
                    Number("value", 2).When("mode", "everyX"),
                    Options("unit", "hours", ["minutes", "hours"]).When("mode", "everyX"))),
        ],
        Differences = ["\"Every X\" keeps an even distance, also where X does not divide the hour or the day."],
    };

    protected override IEnumerable<Recurrence> ReadRules(Parameters parameters) =>
        parameters.Rows("triggerTimes.item").Select(ReadRule);

    private static Recurrence ReadRule(Parameters rule)
    {
        var (hour, minute) = (Recurrence.Read(rule, "hour", 0, 23), Recurrence.Read(rule, "minute", 0, 59));
        return rule.Text("mode") switch
        {
            "everyMinute" => Recurrence.Minutes(1),
            "everyHour" => Recurrence.Hours(1, minute),
            "everyDay" => Recurrence.Days(1, hour, minute),
            "everyWeek" => Recurrence.Weeks(1, [rule.Text("weekday")], hour, minute),
            "everyMonth" => Recurrence.Months(1, Recurrence.Read(rule, "dayOfMonth", 1, 31), hour, minute),
            "everyX" when rule.Text("unit") == "minutes" => Recurrence.Minutes(Recurrence.Read(rule, "value")),
            "everyX" => Recurrence.Hours(Recurrence.Read(rule, "value"), 0),
            "custom" => Recurrence.ByCron(rule.Text("cronExpression")),
            var other => throw new NodeException($"\"mode\" is \"{other}\". Use one such as everyDay or custom."),
        };
    }
}
