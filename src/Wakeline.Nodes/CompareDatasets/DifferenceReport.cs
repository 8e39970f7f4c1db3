using Wakeline.Nodes.Matching;

namespace Wakeline.Nodes.CompareDatasets;

/// <summary>Shows two items side by side, as <c>{keys, same, different, skipped}</c>.</summary>
internal readonly struct DifferenceReport(MatchRules rules, IReadOnlyList<string> skippedFields, double version)
{
    public JsonObject Describe(JsonObject a, JsonObject b)
    {
        JsonObject keys = [], same = [], different = [], skipped = [];
        foreach (var name in rules.LeftFields.Where(a.ContainsKey))
        {
            keys[name] = a[name]?.DeepClone();
        }

        foreach (var name in a.Concat(b).Select(field => field.Key).Distinct())
        {
            var (left, right) = (a[name]?.DeepClone(), b[name]?.DeepClone());
            var isComparable = a.ContainsKey(name) && (version >= 2.1 || b.ContainsKey(name));
            if (isComparable && rules.AreAlike(new Cell(left), Cell.Of(b, name)))
            {
                same[name] = left;
            }
            else if (skippedFields.Contains(name))
            {
                skipped[name] = SideBySide(left, right);
            }
            else
            {
                if (left is null or JsonObject && right is null or JsonObject && SkippedWithin(name) is [_, ..] paths)
                {
                    skipped[name] = SideBySide(TakeOut(left, paths), TakeOut(right, paths));
                }

                different[name] = SideBySide(left, right);
            }
        }

        var report = new JsonObject { ["keys"] = keys, ["same"] = same, ["different"] = different };
        if (skipped.Count > 0)
        {
            report["skipped"] = skipped;
        }

        return report;
    }

    private static JsonObject TakeOut(JsonNode? json, string[] paths)
    {
        var taken = new JsonObject();
        foreach (var path in paths)
        {
            if (FieldPath.TryGet(json, path, out var value))
            {
                FieldPath.Set(taken, path, value);
                FieldPath.Unset(json!.AsObject(), path);
            }
        }

        return taken;
    }

    private string[] SkippedWithin(string name) => version >= 2.1 && rules.DotNotation
        ? [.. skippedFields
            .Where(path => path.StartsWith($"{name}.", StringComparison.Ordinal))
            .Select(path => path[(name.Length + 1)..])]
        : [];

    private JsonObject SideBySide(JsonNode? left, JsonNode? right) => version >= 2
        ? new() { ["inputA"] = left, ["inputB"] = right }
        : new() { ["input1"] = Js.IsTruthy(left) ? left : null, ["input2"] = Js.IsTruthy(right) ? right : null };
}
