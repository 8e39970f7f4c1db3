namespace Wakeline.Cli.Authoring.Generating;

/// <summary>An operation's parameters in the path, the query, headers and cookies, each spelled in its style.</summary>
internal sealed class OpenApiParameters(SchemaFields schemas, SpecNotes notes)
{
    public const string AsJson = "JSON.stringify($value)";

    /// <summary>How a query or form spells an array or object, or null if it repeats the name.</summary>
    public static string? ArrayFormatOf(SpecValue parameter, Schema schema) =>
        (parameter["style"].Text ?? "form", parameter["explode"].Flag) switch
        {
            _ when schema.Type is not ("array" or "object" or null) => null,
            ("deepObject", _) => "brackets",
            ("spaceDelimited", not true) => "space",
            ("pipeDelimited", not true) => "pipe",
            ("form", false) => "comma",
            _ => null,
        };

    /// <summary>What stands before a path parameter's value.</summary>
    public static string PrefixOf(SpecValue parameter) => parameter["style"].Text switch
    {
        "label" => ".",
        "matrix" => $";{Uri.EscapeDataString(parameter["name"].Text!)}=",
        _ => "",
    };

    /// <summary>The field; or null, with a note, if it cannot be sent.</summary>
    public ApiField? Read(SpecValue parameter)
    {
        if (parameter["name"].Text is not [_, ..] name
            || parameter["in"].Word is not ("query" or "header" or "path" or "cookie"))
        {
            notes.Add(parameter, "A parameter is left out. Give it a \"name\", and a valid \"in\".");
            return null;
        }

        var place = Enum.Parse<Place>(parameter["in"].Word!, ignoreCase: true);
        var content = parameter["content"].Fields.FirstOrDefault();
        var schema = schemas.Open((content.Value ?? parameter)["schema"]);
        var field = schema.Type is null && content.Key is null ? new(name, "string") : schemas.Read(name, schema);
        field = field with
        {
            Place = place,
            IsRequired = place == Place.Path || parameter["required"].IsTrue,
            Description = Names.Summary(parameter["description"].Text) ?? field.Description,
        };
        if (content.Key?.Contains("json", StringComparison.OrdinalIgnoreCase) == true)
        {
            return field with { Spelling = AsJson };
        }

        var explodes = parameter["explode"].Flag ?? (place == Place.Query && parameter["style"].Text is null or "form");
        return (place, schema.Type, explodes, parameter["style"].Text) switch
        {
            (Place.Query, "object", true, not "deepObject") => field with { IsSpread = true },
            (Place.Query, _, _, _) => field with { ArrayFormat = ArrayFormatOf(parameter, schema) },
            (Place.Path, "array", true, "label") => field with { Spelling = "$value.join(\".\")" },
            (Place.Header, "object", true, _) =>
                field with { Spelling = "Object.entries($value).map(pair => pair.join(\"=\"))" },
            (Place.Path, "array", true, "matrix") or (_, "object", true, _) => LeaveOut(parameter),

            // A number's blank would be 0, which is an id like any other.
            (Place.Path, _, _, _) when field is { Type: "number", IsList: false } =>
                field with { Type = "string", Default = field.Default?.ToJsonString(), Min = null, Max = null },
            _ => field,
        };
    }

    private ApiField? LeaveOut(SpecValue parameter)
    {
        notes.Add(parameter, $"\"{parameter["name"].Text}\" is left out: its style cannot be exploded here.");
        return null;
    }
}
