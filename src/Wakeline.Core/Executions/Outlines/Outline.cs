using System.Text.Json.Nodes;

namespace Wakeline.Core.Executions.Outlines;

/// <summary>What an execution has done and where it stands, without its items, and so of modest size.</summary>
internal sealed record Outline(Execution Execution)
{
    /// <summary>The nodes and connections of the version that it runs. Null for a key that may not read them.</summary>
    public JsonObject? Workflow { get; init; }

    /// <summary>As of the last checkpoint, in order.</summary>
    public IReadOnlyList<OutlineStep> Steps { get; init; } = [];

    /// <summary>The node that comes next, or that waits. Null once the execution has ended.</summary>
    public string? NextNode { get; init; }

    /// <summary>The command that it runs for, unless that has been removed.</summary>
    public CommandLink? Command { get; init; }

    /// <summary>The timer that started it, unless that has been removed.</summary>
    public Guid? TimerId { get; init; }

    public OutlineWait? Wait { get; init; }

    /// <summary>Whether the key may read the data of its nodes. If not, the next two are null.</summary>
    public bool ShowsData { get; init; }

    public OutlineFailure? Failure { get; init; }

    public IReadOnlyDictionary<string, string>? CustomData { get; init; }
}

internal sealed record CommandLink(Guid Id, string Channel, Guid? FanoutId);

/// <summary>Which item the failed node was at, and what it adds to its message, such as a service's reply.</summary>
internal sealed record OutlineFailure(int? ItemIndex, JsonObject? Details);

/// <summary>The particulars of what <see cref="Execution.WaitingFor"/> names.</summary>
internal sealed record OutlineWait
{
    /// <summary>How many commands or sub-workflows the node has started.</summary>
    public int Parts { get; init; }

    /// <summary>The first few.</summary>
    public IReadOnlyList<CommandLink> Commands { get; init; } = [];

    public Guid? FanoutId { get; init; }

    public bool IsForm { get; init; }

    /// <summary>Whoever has it can answer, so it is only for admins.</summary>
    public Uri? ResumeUrl { get; init; }
}
