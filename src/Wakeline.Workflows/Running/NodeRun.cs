using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Running;

/// <summary>Points at the items on one output of one node run, by that run's place in the execution.</summary>
internal readonly record struct OutputRef(int Run, int Output)
{
    /// <summary>The items that the execution was started with.</summary>
    public static OutputRef Start => new(-1, 0);

    /// <summary>One empty item, for a node that the legacy order runs without anything having led to it.</summary>
    public static OutputRef Blank => new(-2, 0);

    public bool IsFromNode => Run >= 0;
}

/// <summary>One finished run of one node. It never changes, so it is saved once.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="Sources">Where each input's items came from, or null for an input that got none.</param>
/// <param name="Outputs">The items on each output; none if the node failed.</param>
internal sealed record NodeRun(string Node, OutputRef?[] Sources, IReadOnlyList<IReadOnlyList<Item>> Outputs)
{
    public DateTimeOffset StartedAt { get; init; }

    public TimeSpan Duration { get; init; }

    /// <summary>Why the node failed as a whole, whether or not the execution went on.</summary>
    public string? Error { get; init; }

    /// <summary>What the run was to the node above, if it is a sub-node's. It then has no sources.</summary>
    public Step? Step { get; init; }
}

/// <summary>One use of a sub-node, such as a model's turn or a tool call.</summary>
/// <param name="Key">Tells it from the other steps within one run of the node that takes items.</param>
/// <param name="Connection">The type of connection by which the sub-node is attached.</param>
/// <param name="Parent">The node that it is attached to.</param>
/// <param name="Arguments">What a tool was called with.</param>
internal sealed record Step(string Key, string Connection, string Parent, JsonObject? Arguments);

/// <summary>A node that is ready to run, and where its inputs come from.</summary>
internal sealed record PendingRun(string Node, OutputRef?[] Sources);
