using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Agents;

/// <summary>What a sub-node's scope is about.</summary>
/// <param name="Parent">The scope of the node that it is attached to.</param>
/// <param name="Connection">The type of that connection.</param>
/// <param name="RootItem">The position of the item that it serves, in the input of the node that takes items.</param>
/// <param name="Track">The start of its steps' keys. The steps of one track are numbered in order.</param>
internal sealed record Attachment(NodeScope Parent, string Connection, int RootItem, string Track)
{
    public JsonObject? Arguments { get; init; }

    public string? SessionId { get; init; }
}
