using Wakeline.Nodes.FieldLists;

namespace Wakeline.Nodes.Aggregate;

/// <summary>A list of values for each of the chosen fields.</summary>
internal static class GatheredFields
{
    public static JsonObject Gather(IReadOnlyList<Item> items, Parameters parameters, bool fieldsMustExist)
    {
        var dotNotation = parameters.UsesDotNotation();
        var json = new JsonObject();
        foreach (var (field, newName) in ReadFields(parameters))
        {
            if (fieldsMustExist && !parameters.Boolean("options.keepMissing"))
            {
                FieldNames.RequireInSomeItem(items, field, dotNotation);
            }

            if (field != "")
            {
                var name = newName ?? (dotNotation ? field.Split('.')[^1] : field);
                FieldPath.Set(json, name, GatherValues(items, field, parameters), dotNotation);
            }
        }

        return json;
    }

    private static List<(string Field, string? NewName)> ReadFields(Parameters parameters)
    {
        var fields = new List<(string, string?)>();
        var names = new HashSet<string>();
        foreach (var row in parameters.Rows("fieldsToAggregate.fieldToAggregate"))
        {
            var field = row.Text("fieldToAggregate");
            var newName = row.Text("outputFieldName") is not "" and var given ? given : null;
            if (!names.Add(newName ?? field))
            {
                throw new NodeException($"Two lists would both be named \"{newName ?? field}\". Rename one of them.");
            }

            fields.Add((field, newName));
        }

        return fields.Count > 0 ? fields : throw new NodeException("\"fieldsToAggregate\" names no field. Add one.");
    }

    private static JsonArray GatherValues(IReadOnlyList<Item> items, string field, Parameters parameters)
    {
        var dotNotation = parameters.UsesDotNotation();
        var values = items.Select(item => FieldPath.Get(item.Json, field, dotNotation));
        var copies = parameters.Boolean("options.keepMissing")
            ? values.Select(value => value?.DeepClone())
            : values.OfType<JsonNode>().Select(CopyWithoutNulls);
        return parameters.Boolean("options.mergeLists") ? [.. copies.SelectMany(Spread)] : [.. copies];
    }

    private static IEnumerable<JsonNode?> Spread(JsonNode? value) =>
        value is JsonArray list ? list.Select(element => element?.DeepClone()) : [value];

    private static JsonNode CopyWithoutNulls(JsonNode value) => value is JsonArray list
        ? new JsonArray([.. list.OfType<JsonNode>().Select(element => element.DeepClone())])
        : value.DeepClone();
}
