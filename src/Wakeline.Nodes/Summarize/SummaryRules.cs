namespace Wakeline.Nodes.Summarize;

/// <summary>Where the versions of Summarize and Item Lists differ. The defaults are the newest version's.</summary>
internal sealed record SummaryRules
{
    public Grouping Grouping { get; init; } = Grouping.ByValue;

    /// <summary>Whether a field to summarize that no item has is an error.</summary>
    public bool FieldsMustExist { get; init; }

    /// <summary>Whether <c>a.b</c> gives the name <c>sum_a.b</c> instead of <c>sum_a_b</c>.</summary>
    public bool KeepsPunctuation { get; init; }

    /// <summary>Whether the minimum and the maximum pass over all but numbers.</summary>
    public bool ComparesOnlyNumbers { get; init; }
}

/// <summary>How the values to group by become the groups' keys. An array or object always becomes its JSON.</summary>
internal enum Grouping
{
    /// <summary>Keys keep their types, and groups come in the order in which they were first seen.</summary>
    ByValue,

    /// <summary>Keys become text, even <c>null</c> and <c>undefined</c>.</summary>
    ByText,

    /// <summary>Keys become text, whole numbers come first, and keys stand before the results in each item.</summary>
    ByPropertyName,
}
