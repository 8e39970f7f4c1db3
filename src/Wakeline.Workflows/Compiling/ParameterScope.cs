using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Compiling;

/// <summary>One level of a node's parameters, in which display conditions are decided.</summary>
internal sealed class ParameterScope(
    IReadOnlyList<Parameter> declared,
    JsonObject given,
    double version,
    ParameterScope? top = null)
{
    private readonly HashSet<string> _deciding = [];

    public IReadOnlyList<Parameter> Declared => declared;

    public JsonObject Given => given;

    public ParameterScope Enter(IReadOnlyList<Parameter> fields, JsonObject values) =>
        new(fields, values, version, top ?? this);

    public bool AllHold(IReadOnlyList<DisplayCondition> conditions) =>
        conditions.All(condition => condition.Holds(ValueAt(condition.Path)));

    public JsonNode? ValueAt(string path)
    {
        if (path == DisplayCondition.Version)
        {
            return version;
        }

        if (path.StartsWith('/'))
        {
            return (top ?? this).ValueAt(path[1..]);
        }

        var parts = path.Split('.', 2);
        var candidates = declared.Where(parameter => parameter.Name == parts[0]).ToList();
        if (candidates.Count == 0)
        {
            return top?.ValueAt(path);
        }

        var value = ValueOf(candidates);
        return parts.Length > 1 ? FieldPath.Get(value, parts[1])
            : candidates[0].Kind == ParameterKind.ResourceLocator && value is JsonObject locator ? locator["value"]
            : value;
    }

    /// <summary>
    /// A parameter that does not apply still decides for others, as it does in n8n, unless its name is declared
    /// several times and none of those applies.
    /// </summary>
    private JsonNode? ValueOf(List<Parameter> candidates)
    {
        var chosen = candidates[0];
        if (candidates.Count > 1 && _deciding.Add(chosen.Name))
        {
            chosen = candidates.Find(candidate => AllHold(candidate.Conditions));
            _deciding.Remove(candidates[0].Name);
        }

        return chosen is null ? null : given[chosen.Name] ?? chosen.Default;
    }
}
