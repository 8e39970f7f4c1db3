using Wakeline.Nodes.FieldLists;

namespace Wakeline.Nodes.RemoveDuplicates;

/// <summary>The names of the fields by which items are told apart.</summary>
internal static class ComparedFields
{
    public static IEnumerable<string> Choose(IReadOnlyList<Item> items, Parameters parameters) =>
        parameters.Text("compare") switch
        {
            "allFields" => All(items, parameters),
            "allFieldsExcept" =>
                All(items, parameters).Except(FieldNames.ReadAtLeastOne(parameters, "fieldsToExclude")),
            "selectedFields" => FieldNames.ReadAtLeastOne(parameters, "fieldsToCompare"),
            var other => throw new NodeException(
                $"\"compare\" is \"{other}\". Use allFields, allFieldsExcept or selectedFields."),
        };

    /// <summary>With dot notation these are the innermost fields, so one is excluded by its whole path.</summary>
    private static IEnumerable<string> All(IReadOnlyList<Item> items, Parameters parameters)
    {
        var fields = items.SelectMany(item => item.Json);
        return parameters.UsesDotNotation()
            ? fields.SelectMany(field => PathsOfLeaves(field.Key, field.Value)).Distinct()
            : fields.Select(field => field.Key).Distinct();
    }

    private static IEnumerable<string> PathsOfLeaves(string path, JsonNode? value) => value switch
    {
        JsonObject fields => fields.SelectMany(field => PathsOfLeaves($"{path}.{field.Key}", field.Value)),
        JsonArray elements => elements.SelectMany((element, index) => PathsOfLeaves($"{path}.{index}", element)),
        _ => [path],
    };
}
