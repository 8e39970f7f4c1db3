using System.Globalization;
using Microsoft.Extensions.Time.Testing;
using Wakeline.Nodes.Schedule;
using Wakeline.Nodes.Tests.Webhook;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Nodes.Tests.Schedule;

public class ScheduleTests
{
    private static readonly ScheduleTriggerNode Node = new();

    [Theory]
    [InlineData("{}", "0 0 * * *")]
    [InlineData("{field: 'seconds'}", "*/30 * * * * *")]
    [InlineData("{field: 'minutes', minutesInterval: 45}", "00:45:00")]
    [InlineData("{field: 'minutes', minutesInterval: 60}", "0 */1 * * *")]
    [InlineData("{field: 'hours', hoursInterval: 6, triggerAtMinute: 5}", "5 */6 * * *")]
    [InlineData("{field: 'weeks', triggerAtDay: [1, 5], triggerAtHour: 9}", "0 9 * * 1,5")]
    [InlineData("{field: 'months', triggerAtDayOfMonth: 15}", "0 0 15 * *")]
    [InlineData("{field: 'cronExpression', expression: ' 0 9 * * MON'}", "0 9 * * MON")]
    public void Rule_becomes_a_schedule(string rule, string expected) =>
        Assert.Equal(expected, Spell(Node, "scheduleTrigger", $"{{rule: {{interval: [{rule}]}}}}"));

    [Theory]
    [InlineData("{}", "0 14 * * *")]
    [InlineData("{mode: 'everyHour', minute: 7}", "7 */1 * * *")]
    [InlineData("{mode: 'everyWeek'}, {mode: 'everyMonth', hour: 1}", "0 14 * * 1;0 1 1 * *")]
    [InlineData("{mode: 'everyX', unit: 'minutes', value: 10}", "*/10 * * * *")]
    public void Cron_node_names_its_times(string rules, string expected) =>
        Assert.Equal(expected, Spell(new CronNode(), "cron", $"{{triggerTimes: {{item: [{rules}]}}}}"));

    [Fact]
    public void Interval_is_a_period() =>
        Assert.Equal("01:30:00", Spell(new IntervalNode(), "interval", "{interval: 1.5, unit: 'hours'}"));

    [Theory]
    [InlineData("{triggerAtHour: 25}", "from 0 to 23")]
    [InlineData("{field: 'minutes', minutesInterval: 0}", "\"minutesInterval\" is 0")]
    public void Rule_out_of_range_is_refused(string rule, string message) => Assert.Contains(
        message,
        Assert.Throws<NodeException>(
            () => Spell(Node, "scheduleTrigger", $"{{rule: {{interval: [{rule}]}}}}")).Message);

    [Theory]
    [InlineData("{field: 'weeks', weeksInterval: 3}", "12-21 12-26 12-28 01-02 01-04 01-11 01-16 01-18", "xx---xx-")]
    [InlineData("{daysInterval: 2}", "12-30 12-31 01-01 01-02 01-09 01-10", "x-x-x-")]
    [InlineData("{field: 'months', monthsInterval: 2}", "11-01 12-01 01-01 02-01", "x-x-")]
    [InlineData("{field: 'hours', hoursInterval: 48}", "12-01 12-02 12-03", "x-x")]
    public async Task Rule_that_cron_cannot_say_leaves_slots_out(string rule, string days, string expected)
    {
        using var node = new Called("scheduleTrigger", 1.2, $"{{rule: {{interval: [{rule}]}}}}", zone: "Asia/Tokyo");
        var fired = "";
        foreach (var day in days.Split(' '))
        {
            var text = $"{(day[0] == '1' ? 2026 : 2027)}-{day}T00:00:00+09:00";
            var slot = DateTimeOffset.Parse(text, CultureInfo.InvariantCulture).ToUniversalTime();
            fired += (await Node.FireAsync(node.Context, 0, slot)).Count == 1 ? 'x' : '-';
        }

        Assert.Equal(expected, fired);
    }

    [Theory]
    [InlineData(1.3, "{}", 1)]
    [InlineData(1.4, "{}", 0)]
    [InlineData(1.4, "{misfireGraceSeconds: 900}", 1)]
    [InlineData(1.4, "{misfirePolicy: 'coalesce'}", 1)]
    public async Task Late_slot_follows_the_misfire_policy(double version, string parameters, int items)
    {
        using var node = new Called("scheduleTrigger", version, parameters);
        Assert.Equal(items, (await Node.FireAsync(node.Context, 0, Called.Now.AddMinutes(-10))).Count);
    }

    [Fact]
    public async Task Run_by_hand_tells_the_time_in_the_workflows_zone()
    {
        using var workflow = new TestWorkflow { Settings = "{timezone: 'Asia/Kolkata'}" }
            .Add("Daily", "scheduleTrigger", 1.2).Then("After", "noOp", 1).Compile();
        var host = TestWorkflow.DefaultHost with { Time = new FakeTimeProvider(Called.Now) };
        var run = WorkflowRun.Start(workflow, host, new RunRequest());

        await run.RunAsync();

        new TestRun(run.State, "After").AssertOutput("""
            [{timestamp: '2026-03-01T17:30:00.000+05:30', 'Readable date': 'March 1st 2026, 5:30:00 pm',
              'Readable time': '5:30:00 pm', 'Day of week': 'Sunday', Year: '2026', Month: 'March',
              'Day of month': '01', Hour: '17', Minute: '30', Second: '00', Timezone: 'Asia/Kolkata (UTC+05:30)'}]
            """);
    }

    [Fact]
    public void Manual_trigger_goes_before_a_schedule()
    {
        using var workflow = new TestWorkflow()
            .Add("Daily", "scheduleTrigger", 1.2).Then("After", "noOp", 1)
            .Add("By hand", "manualTrigger", 1).Connect("By hand", "After").Compile();
        Assert.Equal("By hand", workflow.FindManualStart()!.Name);
    }

    private static string Spell(ScheduledTrigger trigger, string type, string parameters)
    {
        using var node = new Called(type, 1, parameters);
        return string.Join(';', trigger.GetSchedules(node.Context).Select(each => each.Cron ?? $"{each.Period}"));
    }
}
