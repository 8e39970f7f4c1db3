using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Descriptions;

/// <summary>Conditions as <c>displayOptions</c>: all of <c>show</c> must hold, and none of <c>hide</c>.</summary>
internal static class DisplayOptions
{
    private const string Field = "displayOptions";
    private const string Comparison = "_cnd";

    public static JsonObject PutConditions(this JsonObject json, IReadOnlyList<DisplayCondition> conditions)
    {
        var (show, hide) = (new JsonObject(), new JsonObject());
        foreach (var path in conditions.GroupBy(condition => condition.Path))
        {
            var excluded = path.Where(condition => condition.Test == ConditionTest.NoneOf).ToList();
            hide.Put(path.Key, excluded.SelectMany(condition => condition.Values));
            if (path.Except(excluded).ToList() is [_, ..] wanted)
            {
                show[path.Key] = WriteWanted(wanted);
            }
        }

        return json.Put(Field, new JsonObject().Put("show", show).Put("hide", hide));
    }

    public static IReadOnlyList<DisplayCondition> Conditions(this Section json) =>
        [.. Read(json.Child(Field).Child("show"), shows: true), .. Read(json.Child(Field).Child("hide"), shows: false)];

    /// <summary>A list means "any of these", so several conditions on one parameter have to become one.</summary>
    private static JsonArray WriteWanted(List<DisplayCondition> wanted)
    {
        if (wanted.Find(condition => condition.Test == ConditionTest.OneOf) is { } listed)
        {
            return listed.Values.Where(value => wanted.All(condition => condition.Holds(value))).ToJsonArray();
        }

        IEnumerable<JsonNode> Operands(ConditionTest test) =>
            wanted.Where(condition => condition.Test == test).Select(condition => condition.Values[0].DeepClone());

        var comparison = new JsonObject()
            .Put("gte", Operands(ConditionTest.AtLeast).MaxBy(Js.AsNumber))
            .Put("lt", Operands(ConditionTest.Below).MinBy(Js.AsNumber))
            .Put("regex", Operands(ConditionTest.Matches).FirstOrDefault())
            .Put("exists", wanted.Any(condition => condition.Test == ConditionTest.Filled));
        return [new JsonObject { [Comparison] = comparison }];
    }

    private static IEnumerable<DisplayCondition> Read(Section side, bool shows) => side.Json.SelectMany(field =>
    {
        var values = side.Array(field.Key);
        if (!values.Any(value => value is JsonObject json && json.ContainsKey(Comparison)))
        {
            return [new(field.Key, shows ? ConditionTest.OneOf : ConditionTest.NoneOf, [.. values.ToJsonArray()!])];
        }

        if (values.Count > 1)
        {
            throw side.Wrong(field.Key, $"has a \"{Comparison}\" beside other values. Give it alone.");
        }

        var comparison = side.Element(field.Key, 0).Child(Comparison);
        return comparison.Json.SelectMany(each => Compare(field.Key, comparison, each.Key, shows));
    });

    private static DisplayCondition[] Compare(string path, Section json, string name, bool shows)
    {
        DisplayCondition Holding(ConditionTest test, JsonNode? operand) =>
            new(path, test, operand?.DeepClone() ?? throw json.Wrong(name, "is null. Give it a value."));
        DisplayCondition From(double? least) => Holding(ConditionTest.AtLeast, least);
        DisplayCondition Below(double? limit) => Holding(ConditionTest.Below, limit);
        DisplayCondition Matching(string pattern) => Holding(ConditionTest.Matches, Checked(pattern, json, name));
        static double? Past(double? number) => number is { } known ? Math.BitIncrement(known) : null;

        return (name, shows) switch
        {
            ("eq", true) or ("not", false) => [Holding(ConditionTest.OneOf, json.Value(name))],
            ("not", true) or ("eq", false) => [Holding(ConditionTest.NoneOf, json.Value(name))],
            ("gte", true) or ("lt", false) => [From(json.Number(name))],
            ("lt", true) or ("gte", false) => [Below(json.Number(name))],
            ("gt", true) or ("lte", false) => [From(Past(json.Number(name)))],
            ("lte", true) or ("gt", false) => [Below(Past(json.Number(name)))],
            ("between", true) => [From(json.Child(name).Number("from")), Below(Past(json.Child(name).Number("to")))],
            ("regex", true) => [Matching(json.RequiredText(name))],
            ("includes", true) => [Matching(Regex.Escape(json.RequiredText(name)))],
            ("startsWith", true) => [Matching($"^{Regex.Escape(json.RequiredText(name))}")],
            ("endsWith", true) => [Matching($"{Regex.Escape(json.RequiredText(name))}$")],
            ("exists", true) when json.Flag(name) == true => [new(path, ConditionTest.Filled)],
            _ => throw json.Wrong(
                name,
                "is not a known comparison. Use eq, not, gt, gte, lt or lte, or under \"show\" also between, regex, "
                + "includes, startsWith, endsWith or exists."),
        };
    }

    private static string Checked(string pattern, Section json, string name) =>
        RuleJson.Pattern(pattern, json, name, RegexOptions.NonBacktracking).ToString();
}
