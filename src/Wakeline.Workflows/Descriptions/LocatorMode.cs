namespace Wakeline.Workflows;

/// <summary>One way to name a resource. Text converts to a plain mode of that name.</summary>
/// <param name="Name">The name in workflow files, such as <c>list</c>, <c>id</c> or <c>url</c>.</param>
public sealed record LocatorMode(string Name)
{
    /// <summary>A regular expression whose first group is the id within the value, or null to take it whole.</summary>
    public string? Extract { get; init; }

    /// <summary>Lists resources, given what the user has typed and the last page's cursor, or nulls.</summary>
    public Func<NodeContext, string?, string?, Task<ChoicePage>>? Search { get; init; }

    /// <inheritdoc cref="Parameter.Looks"/>
    internal System.Text.Json.Nodes.JsonObject? Looks { get; init; }

    /// <summary>A mode in which the value is the id.</summary>
    public static implicit operator LocatorMode(string name) => new(name);
}
