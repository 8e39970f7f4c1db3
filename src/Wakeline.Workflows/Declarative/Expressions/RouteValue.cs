using System.Text.Json.Nodes;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Declarative;

/// <summary>Any JSON in a node's file, with expressions at any depth.</summary>
internal sealed class RouteValue
{
    private readonly JsonNode _written;
    private readonly Dictionary<JsonNode, RouteExpression> _expressions = [];

    private RouteValue(JsonNode written) => _written = written;

    /// <summary>The value of a field, or null if it is missing.</summary>
    public static RouteValue? Read(Section json, string name)
    {
        var value = json.Value(name) is { } written ? new RouteValue(written) : null;
        value?.FindExpressions(value._written, json, name);
        return value;
    }

    public static RouteValue Required(Section json, string name) =>
        Read(json, name) ?? throw json.Wrong(name, "is missing. Give it a value.");

    /// <summary>Like <see cref="Read"/>, for what must be an object or an expression that gives one.</summary>
    public static RouteValue? ReadFields(Section json, string name) =>
        json.Value(name) is null or JsonObject || Js.AsString(json.Value(name)) is ['=', ..]
            ? Read(json, name)
            : throw json.Wrong(name, "must be an object of names and values.");

    /// <summary>The value, which belongs to the caller. Fields that give <c>undefined</c> are left out.</summary>
    public JsonNode? Evaluate(RouteScope scope) => TryEvaluate(scope, out var value) ? value : null;

    public bool TryEvaluate(RouteScope scope, out JsonNode? value) => TryEvaluate(_written, scope, out value);

    /// <summary>The value as text, which is blank for null and <c>undefined</c>.</summary>
    public string Text(RouteScope scope) => Evaluate(scope) is { } value ? Js.ToText(value) : "";

    public bool Holds(RouteScope scope) => Js.IsTruthy(Evaluate(scope));

    private void FindExpressions(JsonNode? value, Section json, string name)
    {
        if (Js.AsString(value) is { } text && Template.IsTemplate(text))
        {
            _expressions[value!] = new RouteExpression(text, json, name);
        }

        foreach (var (key, field) in value as JsonObject ?? [])
        {
            FindExpressions(field, json, $"{name}.{key}");
        }

        foreach (var (index, element) in (value as JsonArray ?? []).Index())
        {
            FindExpressions(element, json, $"{name}[{index}]");
        }
    }

    private bool TryEvaluate(JsonNode? written, RouteScope scope, out JsonNode? value)
    {
        if (written is not null && _expressions.TryGetValue(written, out var expression))
        {
            return expression.TryEvaluate(scope, out value);
        }

        value = written switch
        {
            JsonObject fields => EvaluateFields(fields, scope),
            JsonArray elements => new JsonArray(
                [.. elements.Select(element => TryEvaluate(element, scope, out var result) ? result : null)]),
            _ => written?.DeepClone(),
        };
        return true;
    }

    private JsonObject EvaluateFields(JsonObject written, RouteScope scope)
    {
        var fields = new JsonObject();
        foreach (var (name, field) in written)
        {
            if (TryEvaluate(field, scope, out var value))
            {
                fields[name] = value;
            }
        }

        return fields;
    }
}
