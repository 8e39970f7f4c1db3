namespace Wakeline.Nodes.Agents.Tools;

/// <summary>Holds what a model gave against a tool's schema, and forgives the slips whose meaning is plain.</summary>
internal static class Arguments
{
    /// <exception cref="NodeException">They do not fit.</exception>
    public static JsonObject Fit(JsonObject? given, JsonObject schema)
    {
        var (arguments, known) = (new JsonObject(), schema["properties"] as JsonObject ?? []);
        var required = (schema["required"] as JsonArray ?? []).Select(Js.ToText).ToList();
        foreach (var (written, value) in given
            ?? throw new NodeException("The arguments are not a JSON object. Call the tool again with one."))
        {
            // A tool's description speaks of an input by its own name, whose spaces an argument cannot have.
            var joined = written.Replace(' ', '_');
            var name = !known.ContainsKey(written) && known.ContainsKey(joined) && !given.ContainsKey(joined)
                ? joined
                : written;

            // Models write null for an optional argument that they mean to leave out.
            if (value is not null || required.Contains(name))
            {
                arguments[name] = Convert(value, Js.AsString(FieldPath.Get(known[name], "type")));
            }
        }

        Schemas.Prune(arguments, schema);
        return new SchemaRule(schema).Validate(arguments) is [_, ..] problems
            ? throw new NodeException($"The arguments do not fit the tool's schema. {string.Join(' ', problems)}")
            : arguments;
    }

    /// <summary>Puts a number or a boolean in quotes, or takes it out of them.</summary>
    private static JsonNode? Convert(JsonNode? value, string? type) => (type, Js.AsString(value)) switch
    {
        ("string", null) when value is JsonValue => Js.Stringify(value),
        ("number" or "integer" or "boolean", { } text) when Js.TryParse(text, out var bare) && bare is JsonValue =>
            bare,
        _ => value?.DeepClone(),
    };
}
