namespace Wakeline.Workflows;

/// <summary>Advice for the person who sets a node up.</summary>
/// <param name="Message">The advice.</param>
public sealed record NodeHint(string Message)
{
    /// <summary>Whether it warns of a likely mistake. The checker reports those that do.</summary>
    public bool IsWarning { get; init; }

    /// <summary>When it applies; always, if there are none.</summary>
    public IReadOnlyList<DisplayCondition> Conditions { get; init; } = [];
}
