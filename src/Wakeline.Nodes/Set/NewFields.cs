namespace Wakeline.Nodes.Set;

/// <summary>The fields that the node writes, from whichever form its version and mode keep them in.</summary>
internal static class NewFields
{
    public static IEnumerable<KeyValuePair<string, JsonNode?>> Read(Parameters parameters)
    {
        if (parameters.Text("mode") == "raw")
        {
            return ReadObject(parameters, "jsonOutput");
        }

        var lenient = parameters.Boolean("options.ignoreConversionErrors");
        return parameters.Version >= 3.3
            ? parameters.Rows("assignments.assignments").Select(row => Read(row, row.Text("type"), "value", lenient))
            : parameters.Rows("fields.values").Select(row => ReadTypedRow(row, lenient));
    }

    private static KeyValuePair<string, JsonNode?> ReadTypedRow(Parameters row, bool lenient) =>
        row.Text("type") is var slot && slot == "objectValue" && row.IsExpression(slot)
            ? new(row.Text("name"), ReadObject(row, slot))
            : Read(row, slot.Replace("Value", ""), slot, lenient);

    private static KeyValuePair<string, JsonNode?> Read(Parameters row, string typeName, string slot, bool lenient)
    {
        var (name, value) = (row.Text("name"), row.Value(slot));
        var type = FieldTypes.Parse(typeName) ?? FieldType.Any;
        if (type == FieldType.String && value is null && row.Version <= 3.1 && !lenient)
        {
            var spelled = row.Has(slot) ? "null" : "undefined";
            return row.Version == 3
                ? new(name, spelled)
                : throw new NodeException($"\"{name}\" must be of type string, but is {spelled}.");
        }

        return new(name, lenient && !type.TryConvert(value, out _) ? value : type.Convert(value, name));
    }

    /// <summary>Objects that expressions give are written into the text as JSON, unlike in other parameters.</summary>
    private static JsonObject ReadObject(Parameters parameters, string path)
    {
        var text = parameters.IsExpression(path)
            ? parameters.Interpolate(path, (value, isDefined) => isDefined ? Js.ToTextOrJson(value) : "undefined")
            : parameters.Text(path);
        return Js.TryParseLiteral(text, out var parsed) && parsed is JsonObject fields
            ? fields
            : throw new NodeException(
                $"\"{path}\" must be a JSON object, but is {(text.Length > 200 ? $"{text[..200]}…" : text)}. "
                + "To put text into it, use {{ JSON.stringify(…) }} without quotes around it.");
    }
}
