using System.Text.Json;
using Microsoft.Extensions.AI;
using Wakeline.Nodes.Agents.Models;

namespace Wakeline.Nodes.Agents.Tools;

/// <summary>An agent's tools for one item. Whatever goes wrong in a call is the model's to hear and to mend.</summary>
internal sealed class Toolbox
{
    /// <summary>In characters. More would not fit any model, and each later turn would send it again.</summary>
    private const int MaxResultLength = 1_000_000;

    private readonly SortedDictionary<string, (AttachedNode Node, ToolDefinition Definition)> _tools =
        new(StringComparer.Ordinal);

    /// <param name="nodes">The tools.</param>
    /// <param name="final">One more to declare, whose calls the agent takes itself.</param>
    public Toolbox(IEnumerable<AttachedNode> nodes, ToolDefinition? final)
    {
        foreach (var node in nodes)
        {
            var name = node.Context.Name;
            var definition = (node.Node as ToolNode)?.Define(name, node.Context.Parameters)
                ?? throw new NodeException($"\"{name}\" is not a tool. Attach one that is.");
            if (definition.Name == "" || definition.Name == final?.Name
                || !_tools.TryAdd(definition.Name, (node, definition)))
            {
                throw new NodeException($"The tool \"{name}\" has a blank name, or that of another. Rename it.");
            }
        }

        var declared = _tools.Values.Select(tool => tool.Definition).Append(final).OfType<ToolDefinition>();
        Declarations = [.. declared.Select(Declare)];
    }

    public IReadOnlyList<AITool> Declarations { get; }

    public bool IsEmpty => _tools.Count == 0;

    /// <summary>What the model is told.</summary>
    public async Task<string> CallAsync(RequestedCall call, string? sessionId)
    {
        try
        {
            var (node, definition) = _tools.TryGetValue(call.Name, out var tool)
                ? tool
                : throw new NodeException(
                    $"There is no tool \"{call.Name}\". There are: {string.Join(", ", _tools.Keys)}.");
            var output = await node.CallAsync(Arguments.Fit(call.Arguments, definition.Schema), sessionId);
            return node.Node.ToToolResult(node.Context, output) is { Length: <= MaxResultLength } result
                ? result
                : throw new NodeException($"The tool ran, but gave over {MaxResultLength} characters. Ask for less.");
        }
        catch (NodeException error)
        {
            return Js.Stringify(new JsonObject { ["error"] = error.Message });
        }
    }

    private static AITool Declare(ToolDefinition tool) => AIFunctionFactory.CreateDeclaration(
        tool.Name, tool.Description, JsonElement.Parse(Js.Stringify(tool.Schema)));
}
