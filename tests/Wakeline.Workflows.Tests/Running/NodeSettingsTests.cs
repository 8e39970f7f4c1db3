using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Tests.Running;

public class NodeSettingsTests
{
    private const string Three = "[{n: 1}, {n: 2}, {n: 3}]";

    private static readonly StubNode Broken = new(_ => throw new NodeException("broken"));

    private static readonly StubItemNode FailsOnTwo = new(item =>
    {
        item.Emit(new JsonObject { ["ok"] = item.Index });
        if (item.Index == 1)
        {
            throw new NodeException("two");
        }
    });

    [Fact]
    public async Task Disabled_node_passes_everything_on_even_if_its_type_is_unknown()
    {
        var sketch = new Sketch("A:mystery", "S>A").Node("A", "{disabled: true, executeOnce: true}");

        (await sketch.RunAsync(Three)).AssertOutput("A", Three);
        Assert.Empty(sketch.Check());
    }

    [Fact]
    public async Task Execute_once_gives_the_node_only_the_first_item() =>
        (await new Sketch("A:pass", "S>A").Node("A", "{executeOnce: true}").RunAsync(Three))
        .AssertOutput("A", "[{n: 1}]");

    [Fact]
    public async Task Expressions_of_a_node_that_executes_once_still_see_all_items() =>
        (await new Sketch("V:value", "S>V")
            .Node("V", "{executeOnce: true, parameters: {value: '={{ $input.all().length }}'}}")
            .RunAsync(Three))
        .AssertOutput("V", "[{value: 3}]");

    [Theory]
    [InlineData("stopWorkflow", 0, "[{error: 'no'}]")]
    [InlineData("continueErrorOutput", 1, "[{n: 1, error: 'no'}]")]
    public async Task Item_that_is_marked_as_failed_is_spelled_as_an_error(string onError, int output, string expected)
    {
        var marking = new StubItemNode(item => item.Emit(item.Input with { Error = "no" }));
        var sketch = new Sketch("A:stub", "S>A", marking).Node("A", $"{{onError: '{onError}'}}");

        (await sketch.RunAsync("{n: 1}")).AssertOutput("A", expected, output);
    }

    [Fact]
    public async Task Always_output_data_keeps_a_branch_alive_with_an_empty_item()
    {
        var sketch = new Sketch("A:stub B:pass", "S>A A>B", new StubNode(_ => NodeOutput.None));

        Assert.Equal("A", (await sketch.RunAsync(Three)).Order());
        (await sketch.Node("A", "{alwaysOutputData: true}").RunAsync(Three)).AssertOutput("B", "[{}]");
    }

    [Fact]
    public async Task Failure_ends_the_run_and_names_the_node_and_the_item()
    {
        var state = await new Sketch("A:stub B:pass", "S>A S>B", FailsOnTwo).RunAsync(Three);

        Assert.Equal((RunStatus.Error, new RunError("two", "A", 1), "A"), (state.Status, state.Error, state.Order()));
    }

    [Theory]
    [InlineData("{continueOnFail: true}")]
    [InlineData("{onError: 'continueRegularOutput'}")]
    public async Task Continuing_puts_an_error_in_place_of_all_that_the_item_emitted(string settings) =>
        (await new Sketch("A:stub", "S>A", FailsOnTwo).Node("A", settings).RunAsync(Three))
        .AssertOutput("A", "[{ok: 0}, {error: 'two'}, {ok: 2}]");

    [Fact]
    public async Task Error_output_takes_failed_items_with_the_fields_that_they_came_with()
    {
        var sketch = new Sketch("A:stub B:pass", "S>A A.1>B", FailsOnTwo).Node("A", "{onError: 'continueErrorOutput'}");

        var state = await sketch.RunAsync(Three);

        state.AssertOutput("A", "[{ok: 0}, {ok: 2}]");
        state.AssertOutput("B", "[{n: 2, error: 'two'}]");
    }

    [Fact]
    public async Task Data_that_merely_has_a_field_named_error_stays_on_the_regular_output()
    {
        const string Data = "[{error: 'a', id: 1}, {error: ''}, {error: false}]";

        (await new Sketch("A:pass", "S>A").Node("A", "{onError: 'continueErrorOutput'}").RunAsync(Data))
            .AssertOutput("A", Data);
    }

    [Theory]
    [InlineData("continueRegularOutput")]
    [InlineData("continueErrorOutput")]
    public async Task Node_that_fails_as_a_whole_and_continues_passes_its_input_on(string onError)
    {
        var state = await new Sketch("A:stub", "S>A", Broken).Node("A", $"{{onError: '{onError}'}}").RunAsync(Three);

        state.AssertOutput("A", Three);
        Assert.Equal("broken", state.Runs[^1].Error);
    }

    [Theory]
    [InlineData("{retryOnFail: true}", 9, 3, 2000)]
    [InlineData("{retryOnFail: true, maxTries: 99, waitBetweenTries: 60000}", 9, 5, 20000)]
    [InlineData("{retryOnFail: true, maxTries: 5, waitBetweenTries: 100}", 1, 2, 100)]
    [InlineData("{retryOnFail: true, continueOnFail: true}", 1, 2, 1000)]
    [InlineData("{maxTries: 5}", 9, 1, 0)]
    public async Task Retries_pause_and_keep_their_key(string settings, int failures, int tries, int milliseconds)
    {
        var keys = new List<string>();
        var flaky = new StubItemNode(item =>
        {
            keys.Add(item.Node.IdempotencyKey);
            item.Emit(keys.Count > failures ? item.Input : throw new NodeException("not yet"));
        });
        var clock = new HastyClock();
        var sketch = new Sketch("A:stub", "S>A", flaky).Node("A", settings);
        sketch.Host = sketch.Host with { Time = clock };

        var state = await sketch.RunAsync();

        Assert.Equal((tries, milliseconds, tries > failures), (keys.Count, clock.Waited, state.Error is null));
        Assert.Single(keys.Distinct());
    }

    [Theory]
    [InlineData("manual", "[{pinned: true}]")]
    [InlineData("webhook", "[{path: 'A'}]")]
    public async Task Pinned_data_stands_in_for_a_node_in_manual_runs_only(string mode, string expected) =>
        (await new Sketch("A:tag", "S>A").With("pinData.A", "[{json: {pinned: true}}]")
            .RunAsync(new RunRequest { Mode = mode }))
        .AssertOutput("A", expected);

    [Fact]
    public async Task Manual_run_can_start_at_a_pinned_trigger_of_an_unknown_type()
    {
        var sketch = new Sketch("W:mystery A:pass", "W>A").With("pinData.W", "[{body: 1}]");

        (await sketch.RunAsync()).AssertOutput("A", "[{body: 1}]");
        (await sketch.RunAsync("[{body: 2}]")).AssertOutput("A", "[{body: 2}]");
    }

    [Fact]
    public async Task Static_data_starts_from_the_file_and_leaves_it_as_it_was()
    {
        var count = new StubItemNode(item => item.Node.StaticData["n"] = Js.ToNumber(item.Node.StaticData["n"]) + 1);
        var sketch = new Sketch("A:stub", "S>A", count).With("staticData", "{'node:A': {n: 10}}");
        using var workflow = sketch.Compile();
        var run = WorkflowRun.Start(workflow, sketch.Host, new RunRequest());

        await run.RunAsync();

        run.State.StaticData.AssertIs("{'node:A': {n: 11}}");
        workflow.Definition.StaticData.AssertIs("{'node:A': {n: 10}}");
    }

    [Fact]
    public async Task Expressions_see_the_hosts_clock_in_the_workflows_zone() =>
        (await new Sketch("V:value", "S>V")
            .With("settings.timezone", "'Asia/Tokyo'")
            .Node("V", "{parameters: {value: '={{ $now.toISO() }}'}}")
            .RunAsync())
        .AssertOutput("V", "[{value: '2026-03-01T21:00:00.000+09:00'}]");

    [Fact]
    public async Task Timeout_cancels_the_node_even_if_it_is_set_to_continue()
    {
        var slow = new StubItemNode(item =>
        {
            ((Microsoft.Extensions.Time.Testing.FakeTimeProvider)item.Node.Host.Time).Advance(TimeSpan.FromSeconds(3));
            item.Emit(item.Input);
        });
        var sketch = new Sketch("A:stub B:pass", "S>A A>B", slow).Node("A", "{continueOnFail: true}");

        var state = await sketch.With("settings.executionTimeout", "5").RunAsync(Three);

        Assert.Equal((RunStatus.Canceled, "A", ""), (state.Status, state.Error!.Node, state.Order()));
        Assert.Contains("timeout of 5 s", state.Error.Message);
    }

    /// <summary>Ends every delay at once, and adds up how long they were meant to be.</summary>
    private sealed class HastyClock : TimeProvider
    {
        public int Waited { get; private set; }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Waited += (int)dueTime.TotalMilliseconds;
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
