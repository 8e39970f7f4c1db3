namespace Wakeline.Workflows;

/// <summary>How a user's code is called, and what it must return.</summary>
public enum CodeMode
{
    /// <summary>Once, with <c>items</c>. It returns a list of items, or one item.</summary>
    AllItems,

    /// <summary>Once for each item, with <c>item</c>. It returns one item, or null to drop it.</summary>
    EachItem,

    /// <summary>Like <see cref="AllItems"/>, with the globals of n8n's old Function node.</summary>
    Function,

    /// <summary>Once for each item, with only its JSON as <c>item</c>. It returns the new JSON.</summary>
    FunctionItem,
}
