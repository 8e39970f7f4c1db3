namespace Wakeline.Workflows;

/// <summary>A field of a resource that a resource mapper can fill, such as a column of a table.</summary>
/// <param name="Id">The field's name.</param>
/// <param name="Type">What it holds.</param>
public sealed record MapperField(string Id, FieldType Type = FieldType.Any)
{
    /// <summary>Whether it must be given a value.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Whether existing records can be found by it.</summary>
    public bool CanMatch { get; init; } = true;
}

/// <summary>What a resource mapper says for one item.</summary>
/// <param name="Values">The values by field, which belong to the caller.</param>
/// <param name="MatchingFields">The fields by which to find an existing record.</param>
public sealed record Mapping(System.Text.Json.Nodes.JsonObject Values, IReadOnlyList<string> MatchingFields);
