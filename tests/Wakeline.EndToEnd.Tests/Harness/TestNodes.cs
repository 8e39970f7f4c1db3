using Wakeline.Nodes;
using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>The nodes of a test's server. A test that needs one of its own has only to declare the class.</summary>
internal static class TestNodes
{
    public static NodeCatalog Catalog { get; } =
        new([.. BuiltInNodes.Catalog.Nodes, .. NodeCatalog.Discover(typeof(TestNodes).Assembly)]);
}
