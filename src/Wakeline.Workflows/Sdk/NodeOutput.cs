namespace Wakeline.Workflows;

/// <summary>What one run of a node gave. It converts to a finished task, for nodes with nothing to await.</summary>
public sealed class NodeOutput
{
    private NodeOutput(IReadOnlyList<IReadOnlyList<Item>> outputs, Suspension? suspension = null) =>
        (Outputs, Suspension) = (outputs, suspension);

    /// <summary>No items on any output.</summary>
    public static NodeOutput None { get; } = new([]);

    /// <summary>Like <see cref="None"/>, but the run is left out of the history and out of the node's count.</summary>
    public static NodeOutput Unrecorded { get; } = new([]);

    /// <summary>The items on each output. Trailing outputs may be left out.</summary>
    public IReadOnlyList<IReadOnlyList<Item>> Outputs { get; }

    /// <summary>The node has taken a step, and goes on once that is saved.</summary>
    internal static NodeOutput Unfinished { get; } = new([]);

    internal Suspension? Suspension { get; }

    /// <summary>A finished task.</summary>
    public static implicit operator ValueTask<NodeOutput>(NodeOutput output) => new(output);

    /// <summary>Items for each output in turn. The lists are not copied, and must not be changed afterwards.</summary>
    public static NodeOutput Of(params IReadOnlyList<IReadOnlyList<Item>> outputs) => new(outputs);

    /// <summary>Suspends the whole run until a time, after which <see cref="Node.ResumeAsync"/> is called.</summary>
    public static NodeOutput SuspendUntil(DateTimeOffset time) => new([], new Suspension(time, TakesCallback: false));

    /// <summary>Suspends the whole run until a callback comes, or until a deadline if there is one.</summary>
    public static NodeOutput SuspendForCallback(DateTimeOffset? deadline = null) =>
        new([], new Suspension(deadline, TakesCallback: true));

    internal static NodeOutput SuspendFor(Errand errand) =>
        new([], new Suspension(Until: null, TakesCallback: false) { Errand = errand });
}

/// <summary>What a suspended run waits for: a time, a callback, whichever is first, or else an errand.</summary>
internal sealed record Suspension(DateTimeOffset? Until, bool TakesCallback)
{
    /// <summary>The errand to start. It is not saved, for it is started as the suspension is.</summary>
    public Errand? Errand { get; init; }

    public bool AwaitsErrand => Until is null && !TakesCallback;
}
