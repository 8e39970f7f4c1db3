using Wakeline.Nodes.FieldLists;

namespace Wakeline.Nodes.Aggregate;

/// <summary>One list of whole items, or of some of their top-level fields.</summary>
internal static class GatheredItems
{
    /// <returns>The new fields, and the items that went into them: not those of which no field was chosen.</returns>
    public static (JsonObject Json, IReadOnlyList<Item> Sources) Gather(
        IReadOnlyList<Item> items,
        Parameters parameters)
    {
        var included = FieldNames.Read(parameters, "fieldsToInclude").ToHashSet();
        var excluded = FieldNames.Read(parameters, "fieldsToExclude").ToHashSet();
        var keepsAll = included.Count == 0 && excluded.Count == 0;
        var list = new JsonArray();
        var sources = new List<Item>();
        foreach (var item in items)
        {
            var json = keepsAll ? item.CloneJson() : CopyChosen(item.Json, included, excluded);
            if (keepsAll || json.Count > 0)
            {
                list.Add(json);
                sources.Add(item);
            }
        }

        return (new JsonObject { [parameters.Text("destinationFieldName")] = list }, sources);
    }

    private static JsonObject CopyChosen(JsonObject json, HashSet<string> included, HashSet<string> excluded) => new(
        json.Where(field => included.Count > 0 ? included.Contains(field.Key) : !excluded.Contains(field.Key))
            .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));
}
