namespace Wakeline.EndToEnd.Tests.Triggers;

public sealed class ScheduleTriggerTests(Services services) : OnSharedServer(services)
{
    [Theory]
    [InlineData("scheduleTrigger", """{"rule": {"interval": [{"field": "seconds", "secondsInterval": 1}]}}""", "Tokyo")]
    [InlineData("cron", """{"triggerTimes": {"item": [{"mode": "custom"}]}}""", "[{}]")]
    [InlineData("interval", "{}", "[{}]")]
    public async Task An_active_schedule_starts_runs_again_and_again(string type, string parameters, string output)
    {
        var flow = new Flow().Then("Tick", type, 1, JsonNode.Parse(parameters)).With("timezone", "Asia/Tokyo");
        await Api.PublishAsync(flow);

        JsonNode[] runs = [];
        await EventuallyAsync(async () =>
        {
            runs = await Api.ListAsync($"executions?workflowId={flow.Id}&status=success");
            Assert.True(runs.Length >= 2);
        });
        (await Api.PostAsync($"workflows/{flow.Id}/deactivate")).Is(200);

        Assert.Contains(output, (await Api.EndedAsync(runs[0])).Output);
    }

    [Fact]
    public async Task A_bad_cron_expression_refuses_the_activation()
    {
        var rule = new { interval = new[] { new { field = "cronExpression", expression = "0 25 * * *" } } };
        var flow = new Flow().Then("Tick", "scheduleTrigger", 1.2, new { rule });
        await Api.SaveAsync(flow);

        var answer = await Api.PostAsync($"workflows/{flow.Id}/activate");

        Assert.InRange(answer.Status, 400, 499);
        Assert.Contains("Tick", answer.Text);
        Assert.Contains("0 25 * * *", answer.Text);
    }
}
