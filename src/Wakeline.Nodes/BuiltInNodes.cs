namespace Wakeline.Nodes;

/// <summary>The nodes that come with Wakeline.</summary>
public static class BuiltInNodes
{
    /// <summary>Every node class in this assembly.</summary>
    public static NodeCatalog Catalog { get; } = new(NodeCatalog.Discover(typeof(BuiltInNodes).Assembly));
}
