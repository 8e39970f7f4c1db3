using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Declarative;

/// <summary>What the expressions in a node's file can see: one item, and variables such as <c>$value</c>.</summary>
internal sealed record RouteScope(NodeContext Context, int Item)
{
    /// <summary>Plain data by full name. Nothing in it is ever evaluated or changed.</summary>
    public ImmutableDictionary<string, JsonNode?> Variables { get; private init; } =
        ImmutableDictionary<string, JsonNode?>.Empty.Add("$version", Js.Number(Context.Version));

    public RouteScope With(string name, JsonNode? value) => this with { Variables = Variables.SetItem(name, value) };
}
