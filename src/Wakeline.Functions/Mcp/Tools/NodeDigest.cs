using System.Text.Json.Nodes;
using Wakeline.Core;
using Wakeline.Workflows;
using Wakeline.Workflows.Agents;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Functions.Mcp.Tools;

/// <summary>One version of a node, with what a model needs to write its parameters and nothing of its looks.</summary>
internal static class NodeDigest
{
    private const string Legend =
        "A parameter counts only while its \"when\" holds. One that is left out has its default, but for the "
        + "fields of an object of options, which are then not set: their default is only a suggestion. Text that "
        + "begins with = is an expression, as in \"={{ $json.name }}\".";

    public static JsonObject Of(
        string type,
        NodeDescription node,
        double version,
        IReadOnlyList<double> versions,
        IEnumerable<(string Name, JsonNode? Value)> chosen)
    {
        var known = new Dictionary<string, JsonNode?> { [DisplayCondition.Version] = version };
        foreach (var (name, value) in chosen)
        {
            known.TryAdd(name, value);
        }

        var described = DescriptionJson.Write(node with { DefaultVersion = version });
        var top = new Knowledge(known, IsTop: true);
        return Replies.Brief(new
        {
            type,
            typeVersion = version,
            versions,
            node.Summary,
            node.Deprecation,
            typeAsAgentTool = node.IsUsableAsTool ? type + NodeAsTool.Suffix : null,
            inputs = described["inputs"],
            outputs = described["outputs"],
            credentials = OrNull(node.Credentials.Where(use => top.Admits(use.Conditions)).Select(use =>
                new { use.Type, required = OrNull(use.IsRequired), when = top.Remaining(use.Conditions) })),
            parameters = Describe(node.Parameters, top),
            differencesFromN8n = OrNull(node.Differences),
            legend = Legend,
        });
    }

    private static object[]? Describe(IEnumerable<Parameter> parameters, Knowledge knowledge) => OrNull<object>(
        from parameter in parameters
        where parameter.Kind != ParameterKind.Hidden && knowledge.Admits(parameter.Conditions)
        select new
        {
            parameter.Name,
            type = ShapeOf(parameter),
            required = OrNull(parameter.IsRequired),
            @default = ParameterRules.IsBlank(parameter.Default) ? null : parameter.Default,
            when = knowledge.Remaining(parameter.Conditions),
            about = parameter.Summary,
            choices = OrNull(parameter.Choices.Select(choice => choice.Value)),
            modes = OrNull(parameter.Modes.Select(mode => mode.Name)),
            noExpressions = OrNull(!parameter.AllowsExpressions),
            notImplemented = OrNull(parameter.Gaps.Select(gap => new { values = OrNull(gap.Values), gap.Remedy })),
            fields = Describe(parameter.Fields, knowledge with { IsTop = false }),
        });

    private static string ShapeOf(Parameter parameter) => (parameter.IsList ? "list of " : "") + parameter.Kind switch
    {
        ParameterKind.Options => "choice",
        ParameterKind.MultiOptions => "list of choices",
        ParameterKind.Code => $"{parameter.Language} code",
        ParameterKind.Collection => "object of options",
        ParameterKind.FixedCollection or ParameterKind.Group => "object",
        ParameterKind.Rows => "list of objects",
        ParameterKind.ResourceLocator => "{__rl: true, mode, value}",
        ParameterKind.ResourceMapper => "{mappingMode: defineBelow|autoMapInputData, value: {}, matchingColumns: []}",
        ParameterKind.Assignments => "{assignments: [{name, type: string|number|boolean|array|object, value}]}",
        ParameterKind.Filter => "{combinator: and|or, conditions: [{leftValue, rightValue, operator: {type: "
            + "string|number|boolean|dateTime|array|object, operation: equals|notEquals|contains|gt|true|exists|…}}]}",
        var plain => Json.Name(plain),
    };

    private static T[]? OrNull<T>(IEnumerable<T> entries) => entries.ToArray() is [_, ..] some ? some : null;

    private static bool? OrNull(bool flag) => flag ? true : null;

    /// <summary>The version and the chosen values, as seen from the top or from inside a collection.</summary>
    private sealed record Knowledge(Dictionary<string, JsonNode?> Values, bool IsTop)
    {
        public bool Admits(IEnumerable<DisplayCondition> conditions) =>
            conditions.All(condition => Verdict(condition) != false);

        public string? Remaining(IEnumerable<DisplayCondition> conditions) =>
            OrNull(conditions.Where(condition => Verdict(condition) is null).Select(Say)) is { } open
                ? string.Join(" and ", open)
                : null;

        // Inside a collection a plain name is a sibling's, and a path from the top begins with a slash.
        private bool? Verdict(DisplayCondition condition) =>
            (IsTop || condition.Path is ['/' or '@', ..])
            && Values.TryGetValue(condition.Path.TrimStart('/'), out var value)
                ? condition.Holds(value)
                : null;

        private static string Say(DisplayCondition condition)
        {
            var test = condition.Test switch
            {
                ConditionTest.OneOf => "is",
                ConditionTest.NoneOf => "is not",
                ConditionTest.AtLeast => "is at least",
                ConditionTest.Below => "is below",
                ConditionTest.Matches => "matches",
                _ => "is set",
            };
            return $"{condition.Path} {test} {string.Join('|', condition.Values.Select(Js.ToText))}".TrimEnd();
        }
    }
}
