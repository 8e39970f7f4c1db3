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

    /// <summary>Why the node failed on this item, or null. A node's error output takes the items that have one.</summary>
    public string? Error { get; init; }

    /// <summary>The same data, linked to one input item only.</summary>
    public Item LinkedTo(int item, int input = 0) => this with { Links = [new ItemLink(item, input)] };
}
