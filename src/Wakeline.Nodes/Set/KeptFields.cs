namespace Wakeline.Nodes.Set;

/// <summary>The fields of the input that stay in the output.</summary>
internal static class KeptFields
{
    public static JsonObject Copy(Item input, Parameters parameters, bool dotNotation) =>
        parameters.Text("include", fallback: "none") switch
        {
            "none" => [],
            "all" => input.CloneJson(),
            "selected" => Only(input, parameters.TextList("includeFields"), dotNotation),
            "except" => Except(input, parameters.TextList("excludeFields"), dotNotation),
            var other => throw new NodeException($"\"include\" is \"{other}\". Use all, selected or except."),
        };

    /// <summary>A nested field comes out at the top, under the last part of its name.</summary>
    private static JsonObject Only(Item input, IReadOnlyList<string> names, bool dotNotation)
    {
        var json = new JsonObject();
        foreach (var name in names)
        {
            if (FieldPath.TryGet(input.Json, name, out var value, dotNotation))
            {
                FieldPath.Set(json, dotNotation ? name.Split('.')[^1] : name, value, dotNotation);
            }
        }

        return json;
    }

    private static JsonObject Except(Item input, IReadOnlyList<string> names, bool dotNotation)
    {
        var json = input.CloneJson();
        foreach (var name in names)
        {
            FieldPath.Unset(json, name, dotNotation);
        }

        return json;
    }
}
