namespace Wakeline.Faults.Ledgers;

/// <summary>One time that a worker or the receiver did a step of an item's work.</summary>
/// <param name="Item">The item's name.</param>
/// <param name="Key">What tells a repeat: the command's id, <c>webhook-id</c> or <c>Idempotency-Key</c>.</param>
internal sealed record Effect(string Item, string Key)
{
    /// <summary>Its place among all effects. It goes into the reply, so a result shows which repeat was kept.</summary>
    public int Stamp { get; init; }

    public DateTimeOffset At { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>The stamps of the earlier steps, as the sender knew them.</summary>
    public int[] Trail { get; init; } = [];

    /// <summary>For a workflow's step, the process that sent it. A restarted instance is another process.</summary>
    public string? Sender { get; init; }

    /// <summary>Set if the result has to be reported under the lease of this attempt.</summary>
    public int? Attempt { get; init; }

    /// <summary>For a firing, the slot that it says it is for.</summary>
    public DateTimeOffset? DueAt { get; init; }

    public int Step => Trail.Length;
}
