using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>The item that an <see cref="ItemNode"/> is handling. It is valid only during that call.</summary>
public sealed class ItemContext
{
    private readonly List<Item>[] _outputs;

    internal ItemContext(NodeContext node)
    {
        Node = node;
        _outputs = [.. Enumerable.Range(0, Math.Max(node.OutputCount, 1)).Select(_ => new List<Item>())];
    }

    /// <summary>The node's run as a whole.</summary>
    public NodeContext Node { get; }

    /// <summary>The item's position in the input.</summary>
    public int Index { get; private set; }

    /// <summary>The input item. Never change it.</summary>
    public Item Input => Node.Items[Index];

    /// <summary>The node's parameters, with expressions evaluated for this item.</summary>
    public Parameters Parameters => Node.ParametersFor(Index);

    internal IReadOnlyList<IReadOnlyList<Item>> Outputs => _outputs;

    /// <summary>Emits a new item without files, linked to the input item.</summary>
    /// <returns>
    /// A finished task, so that a node with nothing to await can end with <c>return item.Emit(…)</c>.
    /// </returns>
    /// <exception cref="NodeException">The node has no such output.</exception>
    public Emitted Emit(JsonObject json, int output = 0) => Emit(new Item(json) { Links = Input.Links }, output);

    /// <summary>Emits an item, linked to the input item whatever links it had.</summary>
    /// <inheritdoc cref="Emit(JsonObject, int)"/>
    public Emitted Emit(Item item, int output = 0)
    {
        if (output < 0 || output >= _outputs.Length)
        {
            throw new NodeException($"There is no output {output}. Use 0 to {_outputs.Length - 1}.");
        }

        _outputs[output].Add(item.Links == Input.Links ? item : item with { Links = Input.Links });
        return default;
    }

    internal void Restore(IReadOnlyList<IReadOnlyList<Item>> emitted)
    {
        for (var output = 0; output < Math.Min(emitted.Count, _outputs.Length); output++)
        {
            _outputs[output].AddRange(emitted[output]);
        }
    }

    internal void MoveTo(int index) => Index = index;

    internal void Retract()
    {
        foreach (var items in _outputs)
        {
            while (items.Count > 0 && items[^1].Links == Input.Links)
            {
                items.RemoveAt(items.Count - 1);
            }
        }
    }
}

/// <summary>What emitting gives back. It can be ignored, or returned as a finished task.</summary>
public readonly record struct Emitted
{
    /// <summary>A finished task.</summary>
    public static implicit operator ValueTask(Emitted emitted) => ValueTask.CompletedTask;
}
