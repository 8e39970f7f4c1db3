using System.Collections.Frozen;
using System.Globalization;
using System.Text.Json.Nodes;
using Acornima.Ast;

namespace Wakeline.Workflows.Scripting;

/// <summary>
/// An expression that only reads a field: <c>$json.a.b[0]</c> or <c>$('Node').item.json.a</c>. Most expressions are
/// of this kind, and they are answered without V8.
/// </summary>
/// <param name="Node">The node whose linked item is read, or null for the input item.</param>
/// <param name="Steps">The keys and positions below the item's JSON.</param>
internal sealed record FieldRead(string? Node, IReadOnlyList<string> Steps)
{
    // Every JavaScript object has these, so they are not missing where the data lacks them.
    private static readonly FrozenSet<string> Inherited = FrozenSet.Create(
        "constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString",
        "valueOf", "__proto__", "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__");

    public static FieldRead? From(Expression expression)
    {
        List<string> steps = [];
        var root = expression is ChainExpression chain ? chain.Expression : expression;
        for (; root is MemberExpression member; root = member.Object)
        {
            if (KeyOf(member) is not { } key || Inherited.Contains(key))
            {
                return null;
            }

            steps.Add(key);
        }

        steps.Reverse();
        return (root, steps) switch
        {
            (Identifier { Name: "$json" }, _) => new FieldRead(null, steps),
            (CallExpression { Callee: Identifier { Name: "$" }, Arguments: [StringLiteral node] }, ["item", "json", ..])
                => new FieldRead(node.Value, steps[2..]),
            _ => null,
        };
    }

    /// <summary>The field's value, still attached to its item; or null where only JavaScript can say.</summary>
    public ScriptValue? Read(IScriptHost host, int itemIndex)
    {
        JsonNode? current = FindItem(host, itemIndex)?.Json;
        if (current is null)
        {
            return null;
        }

        foreach (var step in Steps)
        {
            switch (current)
            {
                case JsonObject fields when fields.TryGetPropertyValue(step, out current):
                    break;
                case JsonArray elements when step == "length":
                    current = elements.Count;
                    break;
                case JsonArray elements when AsPosition(step) is { } position && position < elements.Count:
                    current = elements[position];
                    break;
                case JsonArray or JsonValue:
                    return null;
                default:
                    return ScriptValue.Undefined;
            }
        }

        return ScriptValue.Of(current);
    }

    private static string? KeyOf(MemberExpression member) => member.Property switch
    {
        Identifier name when !member.Computed => name.Name,
        StringLiteral text => text.Value,
        NumericLiteral number when AsPosition(number.Raw) is not null => number.Raw,
        _ => null,
    };

    private static int? AsPosition(string step) =>
        step is "0" or [not '0', ..] && int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var at)
            ? at
            : null;

    private Item? FindItem(IScriptHost host, int itemIndex)
    {
        if (host.Inputs is not [var input, ..] || itemIndex >= input.Count)
        {
            return null;
        }

        try
        {
            return Node is null ? input[itemIndex]
                : host.FindNode(Node) is not null && host.CountRuns(Node) > 0 ? host.FindLinkedItem(Node, itemIndex)
                : null;
        }
        catch (ScriptException)
        {
            return null;
        }
    }
}
