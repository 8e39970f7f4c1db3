namespace Wakeline.Nodes.SplitOut;

/// <summary>What the field to split out may hold. Each level allows all that the one before it does.</summary>
internal enum Splittable
{
    Arrays,

    /// <summary>An object is split into its values.</summary>
    Objects,

    /// <summary>A missing field gives no items.</summary>
    Missing,

    /// <summary>Any other value is a list of one.</summary>
    Anything,
}
