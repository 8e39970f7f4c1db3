using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>One unit of data that flows between nodes.</summary>
/// <remarks>
/// An item and its JSON are never changed once a node has emitted them: other branches and the run's history hold
/// the same objects. To pass an item on, emit it as it is. To change it, clone its JSON first.
/// </remarks>
/// <param name="Json">The item's fields.</param>
public sealed record Item(JsonObject Json)
{
    /// <summary>The item's files by property name, or null if it has none.</summary>
    public IReadOnlyDictionary<string, BinaryData>? Binary { get; init; }

    /// <summary>The input items that this one was made from; empty if that is not known.</summary>
    public ImmutableArray<ItemLink> Links { get; init; } = [];

    /// <summary>Why the node failed on this item, or null.</summary>
    /// <remarks>The fields of an item that has one become <c>{error}</c>, and the error output takes it.</remarks>
    public string? Error { get; init; }

    /// <summary>The same data, linked to one input item only.</summary>
    public Item LinkedTo(int item, int input = 0) => this with { Links = [new ItemLink(item, input)] };

    /// <summary>The file in one of the item's binary properties.</summary>
    /// <exception cref="NodeException">There is none. The message lists those that there are.</exception>
    public BinaryData GetFile(string property) => Binary?.GetValueOrDefault(property) ?? throw new NodeException(
        Binary is { Count: > 0 }
            ? $"The item has no file in \"{property}\". Use one of {string.Join(", ", Binary.Keys)}."
            : $"The item has no file in \"{property}\", nor any other. Put a node that makes one before this one.");

    /// <summary>The same item with one more file, or with another in place of the one in that property.</summary>
    public Item WithFile(string property, BinaryData file) =>
        this with { Binary = new Dictionary<string, BinaryData>(Binary?.AsEnumerable() ?? []) { [property] = file } };

    /// <summary>A copy of the item's fields that the caller may change.</summary>
    public JsonObject CloneJson() => (JsonObject)Json.DeepClone();
}
