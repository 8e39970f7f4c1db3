namespace Wakeline.Nodes.HttpRequest;

/// <summary>Reads the names and values of a query, of headers or of a body.</summary>
internal static class Fields
{
    /// <summary>Of rows with one name the last wins, unless repeats are kept, as an array.</summary>
    public static JsonObject FromRows(
        IReadOnlyList<Parameters> rows,
        bool keepsRepeats = false,
        bool dotNotation = false)
    {
        var fields = new JsonObject();
        foreach (var row in rows.Where(row => row.Has("value") && (row.Text("name") != "" || row.Text("value") != "")))
        {
            var (name, value) = (row.Text("name"), row.Value("value"));
            if (keepsRepeats && fields[name] is JsonArray earlier)
            {
                earlier.Add(value);
            }
            else if (keepsRepeats && fields[name] is { } first)
            {
                fields[name] = new JsonArray(first.DeepClone(), value);
            }
            else
            {
                FieldPath.Set(fields, name, value, dotNotation);
            }
        }

        return fields;
    }

    public static JsonObject FromJson(Parameters parameters, string name) => parameters.Json(name) switch
    {
        null => [],
        JsonObject fields => fields,
        var other => throw new NodeException(
            $"\"{name}\" must be an object of names and values, but is of type {Js.TypeName(other)}."),
    };

    /// <summary>A copy of some fields, with others added or put in their place.</summary>
    public static JsonObject Merge(JsonObject fields, JsonObject changes)
    {
        var merged = fields.DeepClone().AsObject();
        foreach (var (name, value) in changes)
        {
            merged[name] = value?.DeepClone();
        }

        return merged;
    }
}
