using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Descriptions;

/// <summary>Builds JSON that leaves out what says nothing.</summary>
internal static class JsonBuilding
{
    /// <summary>Sets a field, unless the value is null, false, blank or empty.</summary>
    public static JsonObject Put(this JsonObject json, string name, JsonNode? value)
    {
        if (!Compiling.ParameterRules.IsBlank(value) && Js.AsBoolean(value) != false)
        {
            json[name] = value!.Parent is null ? value : value.DeepClone();
        }

        return json;
    }

    /// <summary>Sets a field to copies of the elements, unless there are none.</summary>
    public static JsonObject Put(this JsonObject json, string name, IEnumerable<JsonNode?>? elements) =>
        json.Put(name, (JsonNode?)elements?.ToJsonArray());

    public static JsonObject Put(this JsonObject json, string name, JsonArray? elements) =>
        json.Put(name, (JsonNode?)elements);

    public static JsonObject Put(this JsonObject json, string name, IEnumerable<string> texts) =>
        json.Put(name, texts.Select(text => (JsonNode)text));

    public static JsonArray ToJsonArray(this IEnumerable<JsonNode?> elements) =>
        [.. elements.Select(element => element?.DeepClone())];

    /// <summary>Copies fields in. Where both sides have an object, those are merged too.</summary>
    public static JsonObject Merge(this JsonObject json, JsonObject? more)
    {
        foreach (var (name, value) in more ?? [])
        {
            if (json[name] is JsonObject inner && value is JsonObject others)
            {
                inner.Merge(others);
            }
            else
            {
                json[name] = value?.DeepClone();
            }
        }

        return json;
    }
}
