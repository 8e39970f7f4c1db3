namespace Wakeline.Nodes.Set;

/// <summary>The fields that the node writes, from whichever form its version and mode keep them in.</summary>
internal static class NewFields
{
    public static void Write(JsonObject json, Parameters parameters, bool dotNotation)
    {
        if (parameters.Text("mode") == "raw")
        {
            foreach (var (name, value) in TemplatedJson.Read(parameters, "jsonOutput"))
            {
                FieldPath.Set(json, name, value, dotNotation);
            }

            return;
        }

        var lenient = parameters.Boolean("options.ignoreConversionErrors");
        foreach (var row in parameters.Rows(parameters.Version >= 3.3 ? "assignments.assignments" : "fields.values"))
        {
            var (name, type) = (row.Text("name"), row.Text("type"));
            if (type != "binary")
            {
                FieldPath.Set(json, name, Read(row, name, type, lenient), dotNotation);
            }
        }
    }

    /// <summary>Writes rows as the versions before 3.3 have them, for other nodes that have the same.</summary>
    public static void WriteRows(JsonObject json, IEnumerable<Parameters> rows)
    {
        foreach (var row in rows)
        {
            FieldPath.Set(json, row.Text("name"), Read(row, row.Text("name"), row.Text("type"), lenient: true));
        }
    }

    private static JsonNode? Read(Parameters row, string name, string typeName, bool lenient)
    {
        // Before 3.3, each type has a field of its own, and "type" names that field.
        var (slot, type) = row.Version >= 3.3
            ? ("value", FieldTypes.Parse(typeName))
            : (typeName, FieldTypes.Parse(typeName.Replace("Value", "")));
        if (slot == "objectValue" && row.Raw(slot) is { } raw && Js.ToText(raw) is ['=', '{', not '{', ..])
        {
            return TemplatedJson.Read(row, slot);
        }

        // An infinity is a number, which JSON spells as null. NaN is not, and fails as its text would.
        var isSpelled = row.IsNotFinite(slot) && (type == FieldType.String || (!lenient && row.Text(slot) == "NaN"));
        var value = isSpelled ? row.Text(slot) : row.Value(slot);
        if (type == FieldType.Object && Js.AsString(value) is { } text && TemplatedJson.Parse(text) is { } fields)
        {
            return fields;
        }

        if (type == FieldType.String && value is null && row.Version <= 3.1 && !lenient)
        {
            var spelled = row.Has(slot) ? "null" : "undefined";
            return row.Version == 3
                ? spelled
                : throw new NodeException($"\"{name}\" must be of type string, but is {spelled}.");
        }

        return type is not { } wanted || (lenient && !wanted.TryConvert(value, out _))
            ? value
            : wanted.Convert(value, name);
    }
}
