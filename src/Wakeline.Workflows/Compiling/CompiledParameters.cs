using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Compiling;

/// <summary>A node's parameters with defaults filled and expressions parsed. Concurrent runs share it.</summary>
/// <remarks>
/// Expressions are known by the identity of their JSON value, so text that an expression returns is never taken for
/// another expression.
/// </remarks>
internal sealed class CompiledParameters
{
    private readonly Dictionary<JsonNode, Parameter> _declarations;
    private readonly Dictionary<JsonNode, int> _templateIndexes = [];
    private readonly HashSet<JsonNode> _holders = [];
    private readonly List<Template> _templates = [];
    private readonly ConcurrentDictionary<JsonNode, (IReadOnlyList<string>, IReadOnlyList<Template>)> _pieces = [];

    public CompiledParameters(JsonObject values, double version, Dictionary<JsonNode, Parameter> declarations)
    {
        (Values, Version, _declarations) = (values, version, declarations);
        FindTemplates(values, []);
    }

    public JsonObject Values { get; }

    public double Version { get; }

    public IReadOnlyList<Template> Templates => _templates;

    /// <summary>A reader for use before any run, to which expressions have no value.</summary>
    public Parameters Unevaluated => new(new ParameterSource(this, context: null), 0);

    public bool IsTemplate(JsonNode value) => _templateIndexes.ContainsKey(value);

    public bool TryFindTemplate(JsonNode value, out int index) => _templateIndexes.TryGetValue(value, out index);

    public bool HoldsTemplates(JsonNode container) => _holders.Contains(container);

    public Parameter? DeclarationOf(JsonNode value) => _declarations.GetValueOrDefault(value);

    /// <summary>The <c>{{ }}</c> parts of a text, and the literal text before, between and after them.</summary>
    public (IReadOnlyList<string> Literals, IReadOnlyList<Template> Templates) SplitIntoPieces(JsonNode text) =>
        text.Root == Values ? _pieces.GetOrAdd(text, Split) : ([Js.ToText(text)], []);

    private static (IReadOnlyList<string>, IReadOnlyList<Template>) Split(JsonNode value)
    {
        var (literals, templates) = (new List<string>(), new List<Template>());
        var text = Js.ToText(value);
        var at = Template.IsTemplate(text) ? 1 : 0;
        while (text.IndexOf("{{", at, StringComparison.Ordinal) is >= 0 and var open
            && text.IndexOf("}}", open, StringComparison.Ordinal) is >= 0 and var close)
        {
            literals.Add(text[at..open]);
            at = close + 2;
            templates.Add(Template.Parse($"={text[open..at]}", PathOf(value)));
        }

        literals.Add(text[at..]);
        return (literals, templates);
    }

    private static List<string> PathOf(JsonNode value) => value.Parent switch
    {
        null => [],
        JsonArray parent => [.. PathOf(parent), value.GetElementIndex().ToString(CultureInfo.InvariantCulture)],
        var parent => [.. PathOf(parent), value.GetPropertyName()],
    };

    private bool FindTemplates(JsonNode? value, List<string> path)
    {
        if (value is null || DeclarationOf(value) is { AllowsExpressions: false })
        {
            return false;
        }

        if (value is JsonValue)
        {
            if (Js.AsString(value) is not { } text || !Template.IsTemplate(text))
            {
                return false;
            }

            _templateIndexes[value] = _templates.Count;
            _templates.Add(Template.Parse(text, [.. path]));
            return true;
        }

        var found = false;
        var children = value as JsonObject
            ?? value.AsArray().Select((element, index) => KeyValuePair.Create(Js.Format(index), element));
        foreach (var (key, child) in children)
        {
            path.Add(key);
            found |= FindTemplates(child, path);
            path.RemoveAt(path.Count - 1);
        }

        return found && _holders.Add(value);
    }
}
