using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Declarative;

/// <summary>An expression in a node's file. One that only reads a variable's field is answered without V8.</summary>
internal sealed partial class RouteExpression
{
    private readonly Template _template;
    private readonly string _place;
    private readonly string[]? _steps;

    /// <exception cref="Format.WorkflowFormatException">It is not valid JavaScript.</exception>
    public RouteExpression(string text, Section json, string name)
    {
        (_template, _place) = (Template.Parse(SpellOutPaths(text)), json.PathOf(name));
        if (_template.SyntaxError is { } error)
        {
            throw json.Wrong(name, $"has an expression that cannot be read. {error}");
        }

        _steps = FieldRead().Match(_template.Text) is { Success: true } read
            ? [.. read.Groups["step"].Captures.Select(step => step.Value)]
            : null;
    }

    /// <summary>Whether it gave anything but <c>undefined</c>. The value belongs to the caller.</summary>
    public bool TryEvaluate(RouteScope scope, out JsonNode? value)
    {
        var result = ReadDirectly(scope) ?? AskEngine(scope);
        value = result.Value;
        return result.Kind == ScriptValueKind.Error
            ? throw new NodeException($"The expression at \"{_place}\" in the node's file failed. {result.Error}")
            : result.Kind != ScriptValueKind.Undefined;
    }

    /// <summary>
    /// <c>$parameter</c> is plain data here, since the engine's own would evaluate the user's expressions again, and
    /// with <c>$credentials</c> in their reach. So its short forms are written out.
    /// </summary>
    private static string SpellOutPaths(string text) => ShortPath().Replace(text, match =>
        (match.Groups["sibling"].Success ? "$parent" : "$parameter")
        + string.Concat(match.Groups["path"].Value.Split('.').Select(step => $"?.[\"{step}\"]")));

    private ScriptValue? ReadDirectly(RouteScope scope)
    {
        if (_steps is null || !scope.Variables.TryGetValue(_steps[0], out var found))
        {
            return null;
        }

        foreach (var step in _steps.AsSpan(1))
        {
            if (found is not JsonObject fields)
            {
                return null;
            }

            if (!fields.TryGetPropertyValue(step, out found))
            {
                return ScriptValue.Undefined;
            }
        }

        return ScriptValue.Of(found?.DeepClone());
    }

    private ScriptValue AskEngine(RouteScope scope)
    {
        var named = scope.Variables
            .Where(variable => _template.Text.Contains(variable.Key, StringComparison.Ordinal))
            .ToDictionary(variable => variable.Key, variable => variable.Value?.DeepClone());
        return scope.Context.Expressions.Evaluate([_template], scope.Item, 1, new JsonObject(named))[0, 0];
    }

    [GeneratedRegex("""\$parameter\[["'](?<sibling>&)?(?<path>[\w.-]+)["']\]""")]
    private static partial Regex ShortPath();

    [GeneratedRegex("""^=\{\{\s*(?<step>\$\w+)(\??\.(?<step>\w+)|(\?\.)?\[["'](?<step>[\w .-]+)["']\])*\s*\}\}\z""")]
    private static partial Regex FieldRead();
}
