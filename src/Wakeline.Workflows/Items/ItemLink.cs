namespace Wakeline.Workflows;

/// <summary>Points from an output item to an input item of the same run. Files call it <c>pairedItem</c>.</summary>
/// <param name="Item">The position of the item in its input, from 0.</param>
/// <param name="Input">The node's input, from 0.</param>
public readonly record struct ItemLink(int Item, int Input = 0)
{
    /// <summary>
    /// How many of the node's own runs ago the item came in. Only a node that holds its input looks back.
    /// </summary>
    internal int RunsAgo { get; init; }
}
