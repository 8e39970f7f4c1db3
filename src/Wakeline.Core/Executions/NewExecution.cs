using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Executions.Running;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Executions;

/// <summary>An execution that is about to be started.</summary>
/// <param name="Version">What it runs, to its end.</param>
/// <param name="Mode">One of <see cref="Modes"/>.</param>
/// <param name="StartNode">The trigger.</param>
/// <param name="Input">What the trigger is given; null for its pinned data or one empty item.</param>
internal sealed record NewExecution(WorkflowVersion Version, string Mode, string StartNode, IReadOnlyList<Item>? Input)
{
    /// <summary>Whether a caller is likely to wait for it. Such runs have room of their own.</summary>
    public bool IsPrompt { get; init; }

    public Lane Lane => IsPrompt ? Lane.Prompt : Lane.Bulk;

    /// <summary>Whether it waits for a sibling to let it go.</summary>
    public bool IsHeldBack { get; init; }

    public Lineage Lineage { get; init; } = new();

    /// <summary>The attempt at a command that it runs for. If it fails, so does that attempt and no other.</summary>
    public CallbackToken? Command { get; init; }

    /// <summary>Whether its output is the command's result. Otherwise a node has to write one.</summary>
    public bool IsHandler { get; init; }

    /// <summary>What an Idempotency-Key names, or else the timer that has woken the workflow.</summary>
    public Guid? RequestId { get; init; }

    public long? RetryOf { get; init; }

    /// <summary>The agent whose keys may see it. Only <see cref="ExecutionWriter"/> stores it.</summary>
    public string? Owner { get; init; }

    /// <summary>The span that starts it.</summary>
    public string? TraceParent { get; init; } = Tracing.Current;
}

/// <summary>What an execution has from the one that called it.</summary>
internal sealed record Lineage(long? ParentId = null, int Depth = 0, bool UsesDrafts = false)
{
    public const int MaxDepth = 25;

    public bool IsAwaited { get; init; }

    public bool StopsSiblings { get; init; }
}
