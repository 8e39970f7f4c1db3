using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

public sealed partial record Parameter
{
    /// <summary>Text.</summary>
    public static Parameter Text(string name, string defaultValue = "") => new(name, ParameterKind.Text, defaultValue);

    /// <summary>A number.</summary>
    public static Parameter Number(string name, double defaultValue = 0) =>
        new(name, ParameterKind.Number, Js.Number(defaultValue));

    /// <summary>True or false.</summary>
    public static Parameter Boolean(string name, bool defaultValue = false) =>
        new(name, ParameterKind.Boolean, defaultValue);

    /// <summary>One of a list of choices, which includes those that are not implemented.</summary>
    public static Parameter Options(string name, JsonNode defaultValue, IReadOnlyList<Choice> choices) =>
        new(name, ParameterKind.Options, defaultValue) { Choices = choices };

    /// <summary>Any number of choices, by default none.</summary>
    public static Parameter MultiOptions(string name, IReadOnlyList<Choice> choices) =>
        new(name, ParameterKind.MultiOptions, new JsonArray()) { Choices = choices };

    /// <summary>JSON. Read it with <see cref="Parameters.Json"/>.</summary>
    public static Parameter Json(string name, string defaultValue = "") => new(name, ParameterKind.Json, defaultValue);

    /// <summary>A date and time. Read it with <see cref="Parameters.Date"/>.</summary>
    public static Parameter DateTime(string name, string defaultValue = "") =>
        new(name, ParameterKind.DateTime, defaultValue);

    /// <summary>A program, query or page, which the engine does not evaluate.</summary>
    /// <remarks>In the language <c>javascript</c>, it is checked as the body of an async function.</remarks>
    public static Parameter Code(string name, string language, string defaultValue = "") =>
        new(name, ParameterKind.Code, defaultValue) { Language = language, AllowsExpressions = false };

    /// <summary>A value that the editor does not show, such as one worked out from its siblings.</summary>
    public static Parameter Hidden(string name, JsonNode? defaultValue = null) =>
        new(name, ParameterKind.Hidden, defaultValue);

    /// <summary>
    /// Optional fields. A field's default is what the editor offers when it is added; one that was not added has no
    /// value, and reads as the fallback that the node passes.
    /// </summary>
    public static Parameter Collection(string name, params IReadOnlyList<Parameter> fields) =>
        new(name, ParameterKind.Collection, new JsonObject()) { Fields = fields };

    /// <summary>Named groups of fields, each made by <see cref="Rows"/> or <see cref="Group"/>.</summary>
    public static Parameter FixedCollection(string name, params IReadOnlyList<Parameter> groups) =>
        new(name, ParameterKind.FixedCollection, new JsonObject()) { Fields = groups };

    /// <summary>In a fixed collection, any number of rows, whose missing fields get their defaults.</summary>
    public static Parameter Rows(string name, params IReadOnlyList<Parameter> fields) =>
        new(name, ParameterKind.Rows, new JsonArray()) { Fields = fields };

    /// <summary>In a fixed collection, at most one row, whose missing fields get their defaults.</summary>
    public static Parameter Group(string name, params IReadOnlyList<Parameter> fields) =>
        new(name, ParameterKind.Group, new JsonObject()) { Fields = fields };

    /// <summary>A resource, named in one of several ways. Read it with <see cref="Parameters.ResourceId"/>.</summary>
    public static Parameter ResourceLocator(string name, params IReadOnlyList<LocatorMode> modes) =>
        new(name, ParameterKind.ResourceLocator, new JsonObject { ["mode"] = modes[0].Name, ["value"] = "" })
        {
            Modes = modes,
        };

    /// <summary>Values for a resource's fields. Read it with <see cref="Parameters.Mapping"/>.</summary>
    public static Parameter ResourceMapper(
        string name,
        Func<NodeContext, Task<IReadOnlyList<MapperField>>>? loadFields = null) =>
        new(name, ParameterKind.ResourceMapper, new JsonObject { ["mappingMode"] = "defineBelow", ["value"] = null })
        {
            LoadFields = loadFields,
        };

    /// <summary>Conditions. Test an item against them with <see cref="Parameters.Holds"/>.</summary>
    public static Parameter Filter(string name) => new(name, ParameterKind.Filter, new JsonObject());

    /// <summary>Names with typed values. Read them with <c>Rows("name.assignments")</c>.</summary>
    public static Parameter Assignments(string name) => new(name, ParameterKind.Assignments, new JsonObject());
}
