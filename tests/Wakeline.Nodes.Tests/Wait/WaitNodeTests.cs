using Microsoft.Extensions.Time.Testing;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Running;

namespace Wakeline.Nodes.Tests.Wait;

public class WaitNodeTests
{
    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2026, 3, 1, 12, 0, 0, TimeSpan.Zero));

    [Theory]
    [InlineData(1, "{}", 3600)]
    [InlineData(1.1, "{}", 5)]
    [InlineData(1.1, "{amount: '={{ 0.5 }}', unit: 'minutes'}", 30)]
    [InlineData(1.1, "{amount: 100, unit: 'days'}", 8_640_000)]
    [InlineData(1.1, "{resume: 'specificTime', dateTime: '2026-03-01T22:00:00'}", 3600)]
    [InlineData(1.1, "{resume: 'specificTime', dateTime: '2026-03-01T14:00:00Z'}", 7200)]
    public async Task Run_is_suspended_until_the_time_and_then_goes_on(double version, string parameters, int seconds)
    {
        using var workflow = Compile(version, parameters, "timezone: 'Asia/Tokyo'");
        var run = Start(workflow);

        await run.RunAsync();
        Assert.Equal(_clock.GetUtcNow().AddSeconds(seconds), run.State.Suspension!.Until);
        run.Resume();
        await run.RunAsync();

        new TestRun(run.State, "After").AssertOutput("[{}]");
    }

    [Fact]
    public async Task Short_wait_ends_at_the_workflows_timeout()
    {
        using var workflow = Compile(1.1, "{amount: 30}", "executionTimeout: 2");
        var run = Start(workflow);

        await run.RunAsync();
        _clock.Advance(TimeSpan.FromSeconds(2));
        await run.RunThroughWaitsAsync();

        Assert.Equal((RunStatus.Canceled, "Wait"), (run.State.Status, run.State.Error!.Node));
    }

    [Theory]
    [InlineData("{amount: 0.01}")]
    [InlineData("{resume: 'specificTime', dateTime: '2001-01-01'}")]
    public async Task Items_pass_once_the_time_has_come(string parameters) =>
        (await TestWorkflow.RunNodeAsync("wait", 1.1, parameters, "[{n: 1}, {n: 2}]")).AssertOutput("[{n: 1}, {n: 2}]");

    [Theory]
    [InlineData("{amount: -1}", "Use 0 or more")]
    [InlineData("{amount: 1e30}", "before the year 10000")]
    [InlineData("{resume: 'specificTime', dateTime: 'soon'}", "must be of type dateTime")]
    [InlineData("{resume: 'webhook'}", "needs a server")]
    public async Task Wait_that_cannot_be_kept_is_refused(string parameters, string message) =>
        (await TestWorkflow.RunNodeAsync("wait", 1.1, parameters)).AssertError(message);

    private static CompiledWorkflow Compile(double version, string parameters, string settings) =>
        new TestWorkflow { Settings = $"{{{settings}}}" }
            .Then("Wait", "wait", version, parameters)
            .Then("After", "noOp", 1)
            .Compile();

    private WorkflowRun Start(CompiledWorkflow workflow) =>
        WorkflowRun.Start(workflow, TestWorkflow.DefaultHost with { Time = _clock }, new RunRequest());
}
