namespace Wakeline.Nodes.FieldLists;

internal static class PropertyOrder
{
    /// <summary>
    /// The order in which things come out of a JavaScript object that collects them by key: equal keys together,
    /// whole numbers first and rising, and the others as they were first seen.
    /// </summary>
    public static IEnumerable<T> InPropertyOrder<T>(this IEnumerable<T> things, Func<T, string> keyOf)
    {
        var groups = things.ToLookup(keyOf);
        var keys = new JsonObject(groups.Select(group => KeyValuePair.Create(group.Key, (JsonNode?)null)));
        return Js.Entries(keys).SelectMany(entry => groups[entry.Key]);
    }
}
