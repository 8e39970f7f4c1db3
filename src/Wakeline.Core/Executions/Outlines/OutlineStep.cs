using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions.Outlines;

/// <summary>Where an input's items came from, if from a node, and how many they were.</summary>
internal sealed record OutlineInput(string? Node, int Items);

/// <summary>One run of a node, or one call of a model, a tool or the like, with counts in place of items.</summary>
internal sealed record OutlineStep(string Node, DateTime StartedAt, long Milliseconds, bool Failed)
{
    /// <summary>It may quote the node's data, and is shown only with that.</summary>
    public string? Error { get; init; }

    public string Connection { get; init; } = Port.Main;

    public string? CalledBy { get; init; }

    public IReadOnlyList<OutlineInput> Inputs { get; init; } = [];

    public IReadOnlyList<int> Outputs { get; init; } = [];

    public static OutlineStep Of(RunState state, NodeRun run, bool showsData) =>
        new(run.Node, run.StartedAt.UtcDateTime, (long)run.Duration.TotalMilliseconds, Failed: run.Error is not null)
        {
            Error = showsData ? run.Error : null,
            Connection = run.Step?.Connection ?? Port.Main,
            CalledBy = run.Step?.Parent,
            Inputs = [.. InputsOf(state, run).Select(input => new OutlineInput(input.Node, input.Items.Count))],
            Outputs = [.. run.Outputs.Select(items => items.Count)],
        };

    /// <summary>A tool's input is one item with its arguments.</summary>
    public static IEnumerable<(string? Node, IReadOnlyList<Item> Items)> InputsOf(RunState state, NodeRun run) =>
        run.Step is { Arguments: { } arguments } call
            ? [(call.Parent, [new Item(arguments)])]
            : run.Sources.Select(source => (NodeAt(state, source), state.ItemsAt(source)));

    private static string? NodeAt(RunState state, OutputRef? source) =>
        source is { IsFromNode: true } from ? state.Runs[from.Run].Node : null;
}
