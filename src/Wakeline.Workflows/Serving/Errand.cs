using System.Text.Json.Nodes;
using Wakeline.Workflows.Agents;

namespace Wakeline.Workflows;

/// <summary>
/// Work that a node has the server do while the run is suspended; see <see cref="NodeContext.SuspendFor"/>. It is
/// started in the transaction that saves the suspension, so a crash neither loses it nor starts it twice.
/// </summary>
public abstract record Errand
{
    private protected Errand()
    {
    }

    /// <summary>The conversation of the node that asks.</summary>
    internal ConversationMark Conversation { get; init; }
}

/// <summary>Sends commands on the server's own channels, all at once, and waits until each has ended.</summary>
/// <param name="Commands">
/// A command's result is one item, and is put under <c>result</c> unless it is an object.
/// </param>
public sealed record SendCommands(IReadOnlyList<OutgoingCommand> Commands) : Errand;

/// <summary>A command to send. The channel's guard applies to it.</summary>
/// <param name="Channel">The channel's name.</param>
/// <param name="EventType">A name for its kind.</param>
/// <param name="Text">The command.</param>
/// <param name="TimeoutSeconds">How long it has to be claimed and finished.</param>
public sealed record OutgoingCommand(string Channel, string EventType, string Text, int TimeoutSeconds);

/// <summary>Runs sub-workflows in turn: each starts when the one before has ended or has begun a long wait.</summary>
/// <param name="Calls">A call's result is the output of its last node.</param>
public sealed record CallWorkflows(IReadOnlyList<WorkflowCall> Calls) : Errand
{
    /// <summary>
    /// If false, all start at once, and the node is resumed straight away with results without items.
    /// </summary>
    public bool Waits { get; init; } = true;

    /// <summary>
    /// Whether a call that fails keeps the later ones from starting. Those have an error as their result.
    /// </summary>
    public bool StopsAtFailure { get; init; } = true;
}

/// <summary>One run of a sub-workflow.</summary>
/// <param name="WorkflowId">A stored workflow. It is not looked at if there is a <see cref="Definition"/>.</param>
/// <param name="Input">What its trigger is given.</param>
public sealed record WorkflowCall(string WorkflowId, IReadOnlyList<Item> Input)
{
    /// <summary>A workflow in n8n's format, to run in place of a stored one.</summary>
    public JsonObject? Definition { get; init; }
}

/// <summary>Runs a sub-workflow once per item, in parallel, as a fan-out, and waits for its join.</summary>
/// <param name="WorkflowId">An active workflow.</param>
/// <param name="Items">A child's input and output are fields only, without files.</param>
public sealed record FanOutWorkflow(string WorkflowId, IReadOnlyList<JsonObject> Items) : Errand
{
    /// <summary>The most children that run at once, or null for all.</summary>
    public int? MaxParallel { get; init; }

    /// <summary>How long the whole fan-out has.</summary>
    public int TimeoutSeconds { get; init; } = 3600;

    /// <summary>How many failed runs end a child.</summary>
    public int MaxAttempts { get; init; } = 1;

    /// <summary>How many children must succeed, or null for all.</summary>
    public int? Quorum { get; init; }

    /// <summary>Whether the first child that fails for good ends the fan-out.</summary>
    public bool FailFast { get; init; }
}

/// <summary>What came of one command, call or child of an errand.</summary>
/// <param name="Id">The id of the command or the execution, or null if none was started.</param>
/// <param name="Items">
/// Its output. A call's item may be linked to the one of the call's input that it came from. A failed command has its
/// result here too.
/// </param>
/// <param name="Error">Why it failed, or null.</param>
public sealed record ErrandResult(string? Id, IReadOnlyList<Item> Items, string? Error = null)
{
    /// <summary>Whether it was called off, because another had failed or the join was reached without it.</summary>
    public bool WasCalledOff { get; init; }
}

/// <summary>What came of an errand: a result for each of its parts in order, or why none of it was started.</summary>
internal sealed record ErrandReport(IReadOnlyList<ErrandResult> Results, string? Refusal = null);
