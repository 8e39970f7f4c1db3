using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Format;

/// <summary>
/// Reads the fields of one object of a workflow file, and names the place of any that has a wrong type.
/// </summary>
internal readonly record struct Fields(JsonObject Json, string Path)
{
    public static Fields Of(JsonNode? value, string path) =>
        value is JsonObject json ? new(json, path) : throw WrongType(path, FieldType.Object, value);

    public static JsonArray ArrayOf(JsonNode? value, string path) =>
        value as JsonArray ?? (value is null ? [] : throw WrongType(path, FieldType.Array, value));

    public string PathOf(string name) => Path == "" ? name : $"{Path}.{name}";

    public string? Text(string name) => Json[name] switch
    {
        null => null,
        JsonValue value => Js.ToText(value),
        var other => throw WrongType(PathOf(name), FieldType.String, other),
    };

    public string RequiredText(string name) => Text(name) is { Length: > 0 } text
        ? text
        : throw new WorkflowFormatException($"\"{PathOf(name)}\" is missing or blank. Give it a value.");

    public double? Number(string name) => Js.AsNumber(Converted(name, FieldType.Number));

    public bool Flag(string name) => Js.IsTruthy(Converted(name, FieldType.Boolean));

    /// <summary>A nested object. Exports from a database have it as text, and PHP writes an empty one as [].</summary>
    public Fields Section(string name) => new(
        Json[name] is JsonArray { Count: 0 } ? [] : Converted(name, FieldType.Object) as JsonObject ?? [],
        PathOf(name));

    public JsonArray Array(string name) => Converted(name, FieldType.Array) as JsonArray ?? [];

    private static WorkflowFormatException WrongType(string path, FieldType type, JsonNode? value) =>
        new(ValidationProblem.WrongType(path, type, value).ToString());

    private JsonNode? Converted(string name, FieldType type) =>
        Js.AsString(Json[name]) is "" or "null" ? null
        : type.TryConvert(Json[name], out var value) ? value
        : throw WrongType(PathOf(name), type, Json[name]);
}
