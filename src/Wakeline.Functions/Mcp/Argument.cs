using System.Text.Json.Nodes;
using Wakeline.Core;

namespace Wakeline.Functions.Mcp;

/// <summary>
/// An argument of a tool, or a part of one. Its schema keeps to the few keywords that every model's API takes, so
/// rules between arguments are said in words.
/// </summary>
/// <param name="Name">Its name in the object around it.</param>
/// <param name="Type">JSON Schema's name for its type, or null for any.</param>
/// <param name="Description">What the model is told.</param>
internal sealed record Argument(string Name, string? Type, string Description)
{
    public bool IsRequired { get; private init; }

    /// <summary>Another name that models reach for. It is taken, but not advertised.</summary>
    public string? Alias { get; init; }

    /// <summary>If it is not for all, the values of its sibling <c>type</c> with which it has a meaning.</summary>
    public string[] OnlyFor { get; private init; } = [];

    public Argument[] Fields { get; private init; } = [];

    public Argument? Element { get; private init; }

    private string[] Choices { get; init; } = [];

    private (int Min, int? Max)? Range { get; init; }

    public static Argument Text(string name, string description) => new(name, "string", description);

    public static Argument Number(string name, string description) => new(name, "number", description);

    public static Argument Integer(string name, int min, int? max, string description) =>
        new(name, "integer", description) { Range = (min, max) };

    public static Argument Flag(string name, string description) => new(name, "boolean", description);

    public static Argument Any(string name, string description) => new(name, null, description);

    public static Argument Choice(string name, string description, params string[] choices) =>
        new(name, "string", description) { Choices = choices };

    public static Argument Choice<T>(string name, string description)
        where T : struct, Enum => Choice(name, description, [.. Enum.GetValues<T>().Select(Json.Name)]);

    /// <summary>Without fields, it is any object.</summary>
    public static Argument Object(string name, string description, params Argument[] fields) =>
        new(name, "object", description) { Fields = fields };

    public static Argument List(string name, string description, Argument element) =>
        new(name, "array", description) { Element = element };

    public Argument Required() => this with { IsRequired = true };

    public Argument For(params string[] types) => this with { OnlyFor = types };

    public JsonObject ToSchema()
    {
        static JsonArray? Texts(IEnumerable<string> texts) =>
            texts.Any() ? [.. texts.Select(text => (JsonNode)text)] : null;

        var properties = Fields.Select(field => KeyValuePair.Create(field.Name, (JsonNode?)field.ToSchema()));
        (string Name, JsonNode? Value)[] keywords =
        [
            ("type", Type),
            ("description", Description is "" ? null : Description),
            ("enum", Texts(Choices)),
            ("minimum", Range?.Min),
            ("maximum", Range?.Max),
            ("items", Element?.ToSchema()),
            ("properties", Fields is [] ? null : new JsonObject(properties)),
            ("required", Texts(Fields.Where(field => field.IsRequired).Select(field => field.Name))),
        ];
        return new(from one in keywords where one.Value is not null select KeyValuePair.Create(one.Name, one.Value));
    }
}
