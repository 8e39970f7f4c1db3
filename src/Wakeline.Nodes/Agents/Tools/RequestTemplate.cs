using System.Text.RegularExpressions;

namespace Wakeline.Nodes.Agents.Tools;

/// <summary>One of a request's query, headers and body, by the names of its parameters.</summary>
internal sealed record RequestPart(string Name, string Argument)
{
    public static RequestPart Query { get; } = new("Query", "query");

    public static RequestPart Headers { get; } = new("Headers", "headers");

    public static RequestPart Body { get; } = new("Body", "body");

    public static IReadOnlyList<RequestPart> All { get; } = [Query, Headers, Body];
}

/// <summary>
/// The HTTP tool's request, with <c>{placeholders}</c> for a model to fill. A value is escaped for where it stands, so
/// it cannot add a path, a parameter or a field.
/// </summary>
internal sealed partial class RequestTemplate(Parameters parameters)
{
    public JsonObject Schema()
    {
        var (properties, required) = (new JsonObject(), new List<string>());
        foreach (var (name, isRequired, type) in FindArguments())
        {
            var defined = parameters.Rows("placeholderDefinitions.values")
                .Where(row => row.Text("name") == name)
                .ToList();
            var schema = SchemaOf(defined is [var row, ..] ? row.Text("type") : type);
            if (defined is [var described, ..] && described.Text("description") is [_, ..] description)
            {
                schema["description"] = description;
            }

            properties[name] ??= schema;
            required.AddRange(isRequired ? [name] : []);
        }

        return Schemas.ForObject(properties, required.Distinct());
    }

    /// <summary>A URL that is nothing but a placeholder is the model's to choose.</summary>
    public string Url(JsonObject arguments) => Fill(
        parameters.Text("url").Trim(),
        arguments,
        (value, place) => (Js.ToTextOrJson(value), place.Index) switch
        {
            (var whole, 0) => whole,
            ("." or "..", _) => throw new NodeException($"{place.Value} is part of a URL, and cannot be dots alone."),
            (var text, _) => Uri.EscapeDataString(text),
        });

    /// <summary>Null if the request has no such part.</summary>
    public JsonNode? Read(RequestPart part, JsonObject arguments) => parameters.Text($"specify{part.Name}") switch
    {
        "" => null,
        "model" => arguments[part.Argument]?.DeepClone(),
        "json" => ReadJson($"json{part.Name}", arguments),
        _ => ReadRows(part, arguments),
    };

    private static JsonObject SchemaOf(string type) => type switch
    {
        "number" or "boolean" or "object" or "string" => new() { ["type"] = type },
        "json" => new() { ["type"] = new JsonArray("object", "array"), ["items"] = new JsonObject() },
        _ => new() { ["type"] = new JsonArray("string", "number", "boolean") },
    };

    private static string Fill(string text, JsonObject arguments, Func<JsonNode?, Match, string> spell) =>
        Placeholder().Replace(text, place =>
            arguments.TryGetPropertyValue(place.Groups[1].Value, out var value) ? spell(value, place) : place.Value);

    [GeneratedRegex(@"\{([a-zA-Z0-9_-]+)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\{\{.*?\}\}", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Expression();

    [GeneratedRegex("""
        "(?:[^"\\]|\\.)*"|\{[a-zA-Z0-9_-]+\}
        """)]
    private static partial Regex StringOrPlaceholder();

    private IEnumerable<(string Name, bool IsRequired, string Type)> FindArguments()
    {
        // What an expression gives may have braces that nobody meant as a placeholder, so only the written text counts.
        static IEnumerable<(string, bool, string)> In(Parameters holder, string name) =>
            Placeholder().Matches(Expression().Replace(Js.ToTextOrJson(holder.Raw(name)), ""))
                .Select(place => (place.Groups[1].Value, true, ""));

        var parts = RequestPart.All.SelectMany(part => parameters.Text($"specify{part.Name}") switch
        {
            "model" => [(part.Argument, true, "object")],
            "json" => In(parameters, $"json{part.Name}"),
            _ => RowsOf(part).SelectMany(row => row.Text("valueProvider") == "fieldValue"
                ? In(row, "value")
                : [(row.Text("name"), row.Text("valueProvider") == "modelRequired", "")]),
        });
        return In(parameters, "url").Concat(parts);
    }

    private IEnumerable<Parameters> RowsOf(RequestPart part) =>
        parameters.Rows($"parameters{part.Name}.values").Where(row => row.Text("name") != "");

    private JsonObject ReadRows(RequestPart part, JsonObject arguments)
    {
        var fields = new JsonObject();
        foreach (var row in RowsOf(part))
        {
            var value = row.Text("valueProvider") != "fieldValue" ? arguments[row.Text("name")]?.DeepClone()
                : Js.AsString(row.Value("value")) is { } text
                    ? Fill(text, arguments, (each, _) => Js.ToTextOrJson(each))
                : row.Value("value");
            if (value is not null)
            {
                fields[row.Text("name")] = value;
            }
        }

        return fields;
    }

    private JsonNode? ReadJson(string name, JsonObject arguments)
    {
        var text = StringOrPlaceholder().Replace(parameters.Text(name), token => Fill(
            token.Value,
            arguments,
            (value, _) => token.Value.StartsWith('"')
                ? Js.Stringify(Js.ToTextOrJson(value))[1..^1]
                : Js.Stringify(value)));
        return Js.TryParseLiteral(text, out var json)
            ? json
            : throw new NodeException($"\"{name}\" of the tool is not valid JSON. Its author must correct it.");
    }
}
