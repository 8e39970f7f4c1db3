namespace Wakeline.Faults.Auditing;

internal enum Breach
{
    /// <summary>It was acknowledged, and is not there.</summary>
    Lost,

    /// <summary>It has failed, or never ended.</summary>
    NotSucceeded,

    /// <summary>It is there twice. For a join or a timer's slot: it ran twice.</summary>
    Doubled,

    /// <summary>Nobody asked for it.</summary>
    Stray,

    WrongResult,

    /// <summary>It ended with another result than was shown or accepted before.</summary>
    ChangedResult,

    /// <summary>A repeat did not carry its first key, or two steps shared one.</summary>
    WrongKey,

    /// <summary>A timer fired before its slot, or a join came before a child was done.</summary>
    Early,

    /// <summary>A step was done again after its checkpoint.</summary>
    RepeatedCheckpoint,

    /// <summary>What a holder wrote after losing its lease was kept.</summary>
    NotFenced,

    /// <inheritdoc cref="Ledger.Surprises"/>
    Surprise,
}

internal sealed record Violation(Breach Breach, string Item, string Detail)
{
    public override string ToString() => $"{Breach} {Item}: {Detail}";
}
