using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents;

/// <summary>The JSON Schemas that users give parsers and tools, written out or by an example.</summary>
internal static class Schemas
{
    public static Parameter Kind { get; } =
        Options("schemaType", "fromJson", [new("fromJson", "From an Example"), new("manual", "JSON Schema")]);

    public static Parameter Written { get; } = Json("inputSchema").When("schemaType", "manual");

    public static IReadOnlyList<Parameter> Source { get; } =
        [Kind, Example("""{"some_input": "some_value"}"""), Written];

    public static Parameter Example(string usual) => Json("jsonSchemaExample", usual).When("schemaType", "fromJson");

    /// <summary>While the checker asks, one that an expression gives allows anything.</summary>
    public static JsonObject Read(Parameters parameters, bool requiresAll) => parameters.Text("schemaType") == "manual"
        ? ReadWritten(parameters, "inputSchema")
        : FromExample(ReadJson(parameters, "jsonSchemaExample"), requiresAll);

    public static JsonObject ReadWritten(Parameters parameters, string name)
    {
        var schema = ReadJson(parameters, name) as JsonObject
            ?? throw new NodeException($"\"{name}\" is not a JSON Schema. Give an object with a \"type\".");

        // People name drafts by all sorts of addresses, and models' servers refuse some.
        schema.Remove("$schema");
        schema.Remove("$id");
        Mend(schema);
        return schema;
    }

    public static JsonObject ForObject(JsonObject properties, IEnumerable<string> required) =>
        new() { ["type"] = "object", ["properties"] = properties, ["required"] = new JsonArray([.. required]) };

    /// <summary>Removes the fields that a schema does not list, unless it speaks of others.</summary>
    public static void Prune(JsonNode? value, JsonNode? schema)
    {
        if (value is JsonArray elements)
        {
            elements.ToList().ForEach(element => Prune(element, FieldPath.Get(schema, "items")));
        }
        else if (value is JsonObject fields && schema is JsonObject rules && rules["properties"] is JsonObject known)
        {
            var isOpen = known.Count == 0 || Js.IsTruthy(rules["additionalProperties"]) || rules.Any(
                rule => rule.Key is "patternProperties" or "allOf" or "anyOf" or "oneOf" or "$ref" or "then");
            foreach (var (name, field) in fields.ToList())
            {
                Prune(field, known[name]);
                if (!isOpen && !known.ContainsKey(name))
                {
                    fields.Remove(name);
                }
            }
        }
    }

    private static JsonNode? ReadJson(Parameters parameters, string name) =>
        parameters.IsExpression(name) && !parameters.Has(name) ? new JsonObject()
        : Js.TryParseLiteral(parameters.Text(name), out var loose) ? loose
        : parameters.Json(name);

    /// <summary>Allows for what a validator refuses: <c>required: true</c>, and text for a schema.</summary>
    private static void Mend(JsonNode? schema)
    {
        if (schema is JsonObject rules)
        {
            if (rules["required"] is JsonValue)
            {
                rules.Remove("required");
            }

            MendWithin(rules, "items");
            var properties = rules["properties"] as JsonObject ?? [];
            properties.ToList().ForEach(property => MendWithin(properties, property.Key));
        }
    }

    private static void MendWithin(JsonObject holder, string name)
    {
        if (Js.AsString(holder[name]) is { } hint)
        {
            holder[name] = new JsonObject { ["description"] = hint };
        }

        Mend(holder[name]);
    }

    private static JsonObject FromExample(JsonNode? example, bool requiresAll) => example switch
    {
        null => [],
        JsonObject fields => ForObject(
            new(fields.Select(field => KeyValuePair.Create<string, JsonNode?>(
                field.Key, FromExample(field.Value, requiresAll)))),
            requiresAll ? fields.Select(field => field.Key) : []),
        JsonArray elements => new() { ["type"] = "array", ["items"] = FromElements(elements, requiresAll) },
        _ => new() { ["type"] = Js.TypeName(example) },
    };

    /// <summary>Objects may have the fields of any of the elements, and need only those that all have.</summary>
    private static JsonObject FromElements(JsonArray elements, bool requiresAll)
    {
        if (elements.Select(Js.TypeName).Distinct().Count() != 1)
        {
            return [];
        }

        if (elements[0] is not JsonObject)
        {
            return FromExample(elements[0], requiresAll);
        }

        var fields = elements.SelectMany(element => element!.AsObject()).GroupBy(field => field.Key).ToList();
        return ForObject(
            new(fields.Select(same => KeyValuePair.Create<string, JsonNode?>(
                same.Key, FromElements([.. same.Select(field => field.Value?.DeepClone())], requiresAll)))),
            fields.Where(same => requiresAll && same.Count() == elements.Count).Select(same => same.Key));
    }
}
