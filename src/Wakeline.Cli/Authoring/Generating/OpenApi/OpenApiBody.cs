namespace Wakeline.Cli.Authoring.Generating;

/// <summary>An operation's <c>requestBody</c>, in the one of its media types that suits a workflow best.</summary>
/// <param name="MediaType">What to send as its <c>Content-Type</c>, or null if the usual one will do.</param>
/// <param name="Fields">What it is made of.</param>
/// <param name="IsNeeded">Whether an empty object is sent if no field is set.</param>
internal sealed record OpenApiBody(string? MediaType, IReadOnlyList<ApiField> Fields, bool IsNeeded)
{
    private const string Json = "application/json";
    private const string Form = "application/x-www-form-urlencoded";
    private const string Multipart = "multipart/form-data";

    public static OpenApiBody Read(SpecValue body, SchemaFields schemas)
    {
        if (body["content"].Fields.OrderBy(each => Rank(each.Key)).FirstOrDefault() is not ({ } named, var content))
        {
            return new(null, [], IsNeeded: false);
        }

        var (schema, isRequired) = (schemas.Open(content["schema"]), body["required"].IsTrue);
        var type = named.Contains('*') && schema.Type is "object" or "array" ? Json : Bare(named);
        var header = type == Json || named.Contains('*') ? null : named;
        var whole = new ApiField("body", "string") { Description = Names.Summary(body["description"].Text) };
        if (type is Form or Multipart || IsJson(type))
        {
            if (schema is { Type: "object", Properties.Count: > 0 })
            {
                return new(header, [.. ReadFields(schema, content["encoding"], type, schemas)], isRequired);
            }

            var read = schemas.Read(whole.Key, schema);
            whole = read with { Description = whole.Description ?? read.Description };
        }
        else if (!IsText(type))
        {
            whole = AsFile(whole with { Key = "file" });
        }

        return new(header, [whole with { IsSpread = true, IsRequired = isRequired }], IsNeeded: false);
    }

    /// <summary>Lower is better: what becomes fields or items comes before text, and that before files.</summary>
    public static int Rank(string mediaType) => Bare(mediaType) switch
    {
        Json => 0,
        var type when IsJson(type) => 1,
        Form => 2,
        Multipart => 3,
        var type => IsText(type) ? 4 : 5,
    };

    private static string Bare(string mediaType) => mediaType.Split(';')[0].Trim().ToLowerInvariant();

    private static bool IsJson(string type) => type.Split('/', '+')[^1] == "json";

    private static bool IsText(string type) => type.StartsWith("text/", StringComparison.Ordinal)
        || type.Split('/', '+', '-')[^1] is "xml" or "yaml" or "ndjson" or "jsonl" or "graphql" or "sql" or "jwt";

    private static ApiField AsFile(ApiField field) => new(field.Key, "string")
    {
        IsFile = true,
        IsList = field.IsList,
        Default = field.IsList ? null : "data",
        Description = $"The name of the item's file to send. {field.Description}".Trim(),
    };

    private static IEnumerable<ApiField> ReadFields(Schema body, SpecValue encoding, string type, SchemaFields schemas)
    {
        foreach (var (key, schema) in schemas.PropertiesOf(body))
        {
            var field = schemas.Read(key, schema);
            var element = schema.Type == "array" ? schemas.Open(schema["items"]) : schema;
            if (type == Multipart && SchemaFields.IsFile(element))
            {
                field = AsFile(field with { IsList = schema.Type == "array" });
            }
            else if (type == Form)
            {
                field = IsJson(Bare(encoding[key]["contentType"].Text ?? ""))
                    ? field with { Spelling = OpenApiParameters.AsJson }
                    : field with { ArrayFormat = OpenApiParameters.ArrayFormatOf(encoding[key], schema) };
            }

            yield return field with { IsRequired = body.Required.Contains(key) };
        }

        if (SchemaFields.TakesAnyField(body))
        {
            yield return new("otherFields", "json") { IsSpread = true, Description = "More fields, as a JSON object." };
        }
    }
}
