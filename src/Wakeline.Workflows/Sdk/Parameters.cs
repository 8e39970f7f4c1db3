using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows;

/// <summary>A node's parameters, or one part of them, as they are for one item.</summary>
/// <remarks>
/// A path is names joined by dots, such as <c>options.limit</c>; the empty path is this part itself. A parameter has
/// no value if its conditions do not hold, if it is an option that was not added, or if its expression gave
/// <c>undefined</c>. Reading one whose expression failed throws <see cref="NodeException"/>.
/// </remarks>
public readonly partial struct Parameters
{
    private readonly ParameterSource _source;
    private readonly int _item;

    internal Parameters(ParameterSource source, int item) =>
        (_source, _item, Root) = (source, item, source.Compiled.Values);

    /// <summary>The version that the workflow names for the node.</summary>
    public double Version => _source.Compiled.Version;

    private JsonNode? Root { get; init; }

    private JsonObject? Variables { get; init; }

    /// <summary>Whether there is a value, be it null.</summary>
    public bool Has(string path) => Find(path).Kind != ScriptValueKind.Undefined;

    /// <summary>Whether an expression gave a date object. Its value is then ISO 8601 text.</summary>
    public bool IsDate(string path) => Find(path).Kind == ScriptValueKind.Date;

    /// <summary>Whether an expression gave NaN or an infinity. Its value is null, and its text says which.</summary>
    public bool IsNotFinite(string path) => Find(path).Kind == ScriptValueKind.NotFinite;

    /// <summary>Whether the parameter is written as an expression.</summary>
    public bool IsExpression(string path) => Written(path) is { } value && _source.Compiled.IsTemplate(value);

    /// <summary>The value with all expressions in it evaluated, or null. It belongs to the caller.</summary>
    public JsonNode? Value(string path) => Copy(Find(path).Value);

    /// <summary>The value as the file has it, with defaults but not evaluated. It belongs to the caller.</summary>
    public JsonNode? Raw(string path) => Written(path)?.DeepClone();

    /// <summary>One part, such as a collection. If there is none, everything in it reads as its fallback.</summary>
    public Parameters Section(string path) => this with { Root = Find(path).Value };

    /// <summary>The rows of a fixed collection's group, or the elements of any array. One object is one row.</summary>
    public IReadOnlyList<Parameters> Rows(string path)
    {
        var found = Find(path).Value;
        if (found is not JsonArray elements)
        {
            return found is JsonObject ? [this with { Root = found }] : [];
        }

        var rows = new Parameters[elements.Count];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = this with { Root = elements[i] };
        }

        return rows;
    }

    /// <summary>The same parameters with more variables, by their full names such as <c>$response</c>.</summary>
    /// <remarks>Each read evaluates its expression anew.</remarks>
    public Parameters With(JsonObject variables) => this with { Variables = variables };

    /// <summary>
    /// Evaluates each <c>{{ }}</c> in a text by itself, whether or not the text starts with <c>=</c>, and lets the
    /// node say how a result is spelled: as JSON, say, or as a placeholder for a bound value.
    /// </summary>
    /// <param name="path">The parameter.</param>
    /// <param name="spell">Takes a result, which it must not change, and whether there was one at all.</param>
    public string Interpolate(string path, Func<JsonNode?, bool, string> spell) => Interpolate(path, spell, spell);

    /// <summary>The same, for a node that must keep what an agent's model wrote out of a query or a program.</summary>
    /// <param name="path">The parameter.</param>
    /// <param name="spell">Takes a result, which it must not change, and whether there was one at all.</param>
    /// <param name="spellModels">In a tool call, takes instead the result of each that uses <c>$fromAI</c>.</param>
    public string Interpolate(
        string path, Func<JsonNode?, bool, string> spell, Func<JsonNode?, bool, string> spellModels) =>
        Written(path) is { } written && Js.AsString(written) is not null
            ? _source.Interpolate(written, _item, Variables, spell, spellModels)
            : Text(path);

    /// <summary>Whether this is a tool call, and the parameter or one within it uses <c>$fromAI</c>.</summary>
    public bool IsFromModel(string path) => _source.IsFromModel(Js.Stringify(Written(path)));

    private JsonNode? Written(string path) => path == "" ? Root : FieldPath.Get(Root, path);

    /// <summary>Walks a path, evaluating the expressions on it but not those below its end.</summary>
    private ScriptValue Find(string path)
    {
        var found = Root is null ? ScriptValue.Undefined : Evaluate(Root);
        if (path == "")
        {
            return found;
        }

        foreach (var range in path.AsSpan().Split('.'))
        {
            if (!FieldPath.TryGet(found.Value, path[range], out var child))
            {
                return ScriptValue.Undefined;
            }

            found = Evaluate(child);
        }

        return found;
    }

    private ScriptValue Evaluate(JsonNode? value) => _source.Evaluate(value, _item, Variables);

    private JsonNode? Copy(JsonNode? value)
    {
        if (value is null || !_source.Compiled.HoldsTemplates(value))
        {
            return value?.DeepClone();
        }

        if (value is JsonArray elements)
        {
            var copies = new JsonArray();
            foreach (var element in elements)
            {
                copies.Add(Copy(Evaluate(element).Value));
            }

            return copies;
        }

        var fields = new JsonObject();
        foreach (var (name, field) in value.AsObject())
        {
            if (Evaluate(field) is { Kind: not ScriptValueKind.Undefined } result)
            {
                fields[name] = Copy(result.Value);
            }
        }

        return fields;
    }
}
