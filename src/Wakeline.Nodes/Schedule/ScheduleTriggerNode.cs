using Wakeline.Nodes.DateAndTime;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Schedule;

internal sealed class ScheduleTriggerNode : RecurringTrigger
{
    private const int DefaultGraceSeconds = 60;

    private static readonly (string Field, string Format)[] Formats =
    [
        ("timestamp", "YYYY-MM-DD[T]HH:mm:ss.SSSZ"), ("Readable date", "MMMM Do YYYY, h:mm:ss a"),
        ("Readable time", "h:mm:ss a"), ("Day of week", "dddd"), ("Year", "YYYY"), ("Month", "MMMM"),
        ("Day of month", "DD"), ("Hour", "HH"), ("Minute", "mm"), ("Second", "ss"),
    ];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.scheduleTrigger", "Schedule Trigger")
    {
        Summary = "Starts a run at set times, in the workflow's time zone.",
        Group = NodeGroup.Trigger,
        Versions = [1, 1.1, 1.2, 1.3, 1.4],
        Inputs = 0,
        Parameters =
        [
            FixedCollection(
                "rule",
                Rows(
                    "interval",
                    Options(
                        "field", "days", ["seconds", "minutes", "hours", "days", "weeks", "months", "cronExpression"]),
                    Number("secondsInterval", 30).When("field", "seconds"),
                    Number("minutesInterval", 5).When("field", "minutes"),
                    Number("hoursInterval", 1).When("field", "hours"),
                    Number("daysInterval", 1).When("field", "days"),
                    Number("weeksInterval", 1).When("field", "weeks"),
                    Number("monthsInterval", 1).When("field", "months"),
                    Number("triggerAtDayOfMonth", 1).When("field", "months"),
                    MultiOptions("triggerAtDay", [.. Enum.GetValues<DayOfWeek>().Select(ToChoice)])
                        .WithDefaultJson("[0]").When("field", "weeks"),
                    Number("triggerAtHour").When("field", "days", "weeks", "months"),
                    Number("triggerAtMinute").When("field", "hours", "days", "weeks", "months"),
                    Text("expression").When("field", "cronExpression")))
                .WithDefaultJson("""{"interval": [{"field": "days"}]}"""),
            Options("misfirePolicy", "skip", ["coalesce", "coalesce_owner", "skip"]).Since(1.4)
                .Described("Whether slots that passed while no server ran are dropped, or make one run for each rule.")
                .NotImplemented("Use coalesce, which makes one late run for each rule.", "coalesce_owner"),
            Number("misfireGraceSeconds").Since(1.4)
                .Described("How late a slot may be and not be skipped. 0 means 60."),
            Boolean("skipDurableScheduler").NotImplemented("Every schedule is durable. Switch it off."),
        ],
        Differences =
        [
            "Before version 1.4, slots that pass while no server runs make one late run.",
            "Seconds or minutes that do not divide 60 are an even period, counted from the activation.",
        ],
    };

    public override async ValueTask<IReadOnlyList<Item>> FireAsync(
        NodeContext context, int schedule, DateTimeOffset dueAt)
    {
        // A slot that is skipped still counts, so that "every 3 weeks" keeps to its weeks.
        var items = await base.FireAsync(context, schedule, dueAt);
        var grace = context.Parameters.Number("misfireGraceSeconds") is > 0 and var own ? own : DefaultGraceSeconds;
        var isLate = (context.Host.Time.GetUtcNow() - dueAt).TotalSeconds > grace;
        return isLate && context.Parameters.Text("misfirePolicy") == "skip" ? [] : items;
    }

    protected override IEnumerable<Recurrence> ReadRules(Parameters parameters) =>
        parameters.Rows("rule.interval").Select(ReadRule);

    protected override Item ToItem(NodeContext context)
    {
        var (json, time) = (new JsonObject(), context.Host.Time.GetUtcNow());
        foreach (var (field, format) in Formats)
        {
            json[field] = MomentFormat.Write(time, context.TimeZone, format);
        }

        json["Timezone"] = $"{context.TimeZone.Id} (UTC{MomentFormat.Write(time, context.TimeZone, "Z")})";
        return new(json);
    }

    private static Choice ToChoice(DayOfWeek day) => new((int)day, day.ToString());

    private static Recurrence ReadRule(Parameters rule)
    {
        var field = rule.Text("field");
        var hour = Recurrence.Read(rule, "triggerAtHour", 0, 23);
        var minute = Recurrence.Read(rule, "triggerAtMinute", 0, 59);
        return field switch
        {
            "cronExpression" => Recurrence.ByCron(rule.Text("expression")),
            "seconds" => Recurrence.Seconds(Every()),
            "minutes" => Recurrence.Minutes(Every()),
            "hours" => Recurrence.Hours(Every(), minute),
            "days" => Recurrence.Days(Every(), hour, minute),
            "weeks" => Recurrence.Weeks(Every(), rule.TextList("triggerAtDay"), hour, minute),
            "months" => Recurrence.Months(Every(), Recurrence.Read(rule, "triggerAtDayOfMonth", 1, 31), hour, minute),
            _ => throw new NodeException($"\"field\" is \"{field}\". Use one such as hours, days or cronExpression."),
        };

        int Every() => Recurrence.Read(rule, $"{field}Interval");
    }
}
