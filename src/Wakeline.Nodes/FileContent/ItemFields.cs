namespace Wakeline.Nodes.FileContent;

/// <summary>An item's JSON is always an object here, whereas n8n lets a file or a response make it any value.</summary>
internal static class ItemFields
{
    /// <summary>
    /// An object as it is, an array keyed by position so that <c>$json[0]</c> works, and any other value as
    /// <c>data</c>. The value must have no parent, and is used up.
    /// </summary>
    public static JsonObject From(JsonNode? value) => value switch
    {
        null => [],
        JsonObject fields => fields,
        JsonArray elements =>
            new(Detach(elements).Select((each, index) => KeyValuePair.Create(Js.Format(index), each))),
        _ => new() { ["data"] = value },
    };

    /// <summary>Empties an array, so that its elements can go elsewhere without being copied.</summary>
    public static List<JsonNode?> Detach(JsonArray array)
    {
        var elements = array.ToList();
        array.Clear();
        return elements;
    }
}
