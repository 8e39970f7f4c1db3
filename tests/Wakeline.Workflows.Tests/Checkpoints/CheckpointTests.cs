using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Tests.Checkpoints;

public class CheckpointTests
{
    private static readonly string[] Types = ["tag", "tag", "pass", "left", "join", "both"];

    [Fact]
    public Task Any_graph_gives_the_same_runs_when_it_is_restarted_after_every_node() =>
        Gen.Select(Gen.Int[0, 999].Array[6, 30], Gen.Int[0, 1]).ForAllAsync(async each =>
        {
            var (dice, order) = each;
            var sketch = Draw(dice).With("settings.executionOrder", $"'v{order}'");
            var request = new RunRequest { Input = Sketch.Items("[{path: 'a'}, {path: 'b'}]") };

            var (straight, restarted) = (await sketch.RunAsync(request), await RunWithRestartsAsync(sketch, request));

            Assert.Equal(RunStatus.Success, restarted.Status);
            Assert.Equal(Text(Checkpoint.Take(straight).Journal), Text(Checkpoint.Take(restarted).Journal));
        }, cases: 200);

    [Fact]
    public async Task Suspended_run_is_resumed_elsewhere_with_what_the_callback_brought()
    {
        var deadline = new DateTimeOffset(2026, 4, 1, 0, 0, 0, TimeSpan.Zero);
        var sketch = new Sketch(
            "W:stub A:pass Z:tag",
            "S>W S>Z W>A",
            new StubNode(_ => NodeOutput.SuspendForCallback(deadline)));
        using var workflow = sketch.Compile();

        var waiting = new WorkflowRun(workflow, sketch.Host, Reload(await sketch.RunAsync()));
        Assert.Equal(("W", new Suspension(deadline, true)), (waiting.Next!.Name, waiting.State.Suspension));
        waiting.Resume(Sketch.Items("{approved: true}"));
        var resumed = new WorkflowRun(workflow, sketch.Host, Reload(waiting.State));
        await resumed.RunAsync();

        resumed.State.AssertOutput("A", "[{approved: true}]");
        Assert.Equal("W A Z", resumed.State.Order());
        Assert.Throws<InvalidOperationException>(() => resumed.Resume());
    }

    [Fact]
    public async Task Cancelled_step_leaves_its_node_to_run_again()
    {
        using var stop = new CancellationTokenSource();
        var sketch = new Sketch("A:stub", "S>A", new StubItemNode(item =>
        {
            stop.Cancel();
            item.Node.Cancellation.ThrowIfCancellationRequested();
            item.Emit(item.Input);
        }));
        using var workflow = sketch.Compile();
        var run = WorkflowRun.Start(workflow, sketch.Host, new RunRequest());

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await run.RunAsync(stop.Token));
        await run.RunAsync();

        run.State.AssertOutput("A", "[{}]");
    }

    [Fact]
    public async Task What_nodes_pass_on_untouched_is_saved_once()
    {
        var file = BinaryData.Create("the file's bytes"u8.ToArray(), "dir/a.csv");
        var item = Sketch.Items("{id: 9007199254740993}")[0].WithFile("data", file);
        var state = await new Sketch("A:pass B:pass C:tag", "S>A A>B B>C").RunAsync(new RunRequest { Input = [item] });

        var journal = Text(Checkpoint.Take(state).Journal);
        var restored = Reload(state);

        Assert.Equal(2, journal.Split("9007199254740993").Length);
        Assert.Equal(2, journal.Split("a.csv").Length);
        restored.AssertOutput("B", "[{id: 9007199254740993}]");
        var copy = restored.Runs[^1].Outputs[0][0].GetFile("data");
        Assert.Equal(file.Content.ToArray(), copy.Content.ToArray());
        Assert.Equal(file, copy with { Content = file.Content });
    }

    [Fact]
    public async Task Failure_labels_and_kept_data_survive()
    {
        var state = Reload(await new Sketch("A:stub", "S>A", new StubItemNode(item =>
        {
            (item.Node.State["a"], item.Node.WorkflowStaticData["b"], item.Node.CustomData["c"]) = (1, 2, "3");
            throw new NodeException("no") { Details = new JsonObject { ["status"] = 502 } };
        })).RunAsync());

        Assert.Equal(
            (RunStatus.Error, new RunError("no", "A", 0)),
            (state.Status, state.Error! with { Details = null }));
        state.Error.Details.AssertIs("{status: 502}");
        state.NodeStates.AssertIs("{A: {a: 1}}");
        state.StaticData.AssertIs("{global: {b: 2}}");
        Assert.Equal("3", state.CustomData["c"]);
    }

    [Fact]
    public async Task Missing_journal_or_newer_format_is_refused()
    {
        var state = await new Sketch("A:pass", "S>A").RunAsync();
        var (head, journal) = Checkpoint.Take(state);
        var newer = Encoding.UTF8.GetBytes(Text(head).Replace("\"version\":1", "\"version\":2"));

        Assert.Throws<InvalidDataException>(() => Checkpoint.Restore(head, []));
        Assert.Throws<InvalidDataException>(() => Checkpoint.Restore(head, [Checkpoint.Take(state, 1).Journal]));
        Assert.Contains(
            "format 2",
            Assert.Throws<InvalidDataException>(() => Checkpoint.Restore(newer, [journal])).Message);
    }

    /// <summary>
    /// A graph without cycles: each node takes its type and two earlier outputs from three of the dice.
    /// </summary>
    private static Sketch Draw(int[] dice)
    {
        var (nodes, connections, outputs) = (new List<string>(), new List<string>(), new List<string> { "S" });
        foreach (var (index, roll) in dice.Chunk(3).Where(roll => roll.Length == 3).Index())
        {
            var (name, type) = ($"N{index}", Types[roll[0] % Types.Length]);
            nodes.Insert(roll[0] % (index + 1), $"{name}:{type}");
            connections.Add($"{outputs[roll[1] % outputs.Count]}>{name}");
            connections.Add(type is "join" or "both" ? $"{outputs[roll[2] % outputs.Count]}>{name}.1" : "");
            outputs.AddRange(type == "left" ? [name, $"{name}.1"] : [name]);
        }

        return new Sketch(string.Join(' ', nodes), string.Join(' ', connections));
    }

    private static async Task<RunState> RunWithRestartsAsync(Sketch sketch, RunRequest request)
    {
        using var first = sketch.Compile();
        var (state, savedRuns) = (WorkflowRun.Start(first, sketch.Host, request).State, 0);
        var journals = new List<ReadOnlyMemory<byte>>();
        while (true)
        {
            var (head, journal) = Checkpoint.Take(state, savedRuns);
            journals.Add(journal);
            (savedRuns, state) = (state.Runs.Count, Checkpoint.Restore(head, journals));
            if (state.Status != RunStatus.Running)
            {
                return state;
            }

            using var workflow = sketch.Compile();
            await new WorkflowRun(workflow, sketch.Host, state).StepAsync();
        }
    }

    private static RunState Reload(RunState state)
    {
        var (head, journal) = Checkpoint.Take(state);
        return Checkpoint.Restore(head, [journal]);
    }

    private static string Text(ReadOnlyMemory<byte> utf8) => Encoding.UTF8.GetString(utf8.Span);
}
