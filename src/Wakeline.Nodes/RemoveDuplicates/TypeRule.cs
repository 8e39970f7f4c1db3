namespace Wakeline.Nodes.RemoveDuplicates;

/// <summary>What types one compared field may have from item to item. The versions differ in this.</summary>
internal enum TypeRule
{
    /// <summary>One type, as JavaScript's <c>typeof</c> tells them: null and arrays are objects.</summary>
    Same,

    /// <summary>One type, but null goes with any.</summary>
    SameOrNull,

    /// <summary>Any types. Values of different types are different.</summary>
    Any,
}
