using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Descriptions;

/// <summary>
/// One object of a file that an author wrote. It converts nothing, and remembers which fields were asked for, so that
/// the others can be refused.
/// </summary>
internal sealed class Section
{
    private readonly SortedSet<string> _known = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Section> _children = [];

    private Section(JsonObject json, string path) => (Json, Path) = (json, path);

    public JsonObject Json { get; }

    public string Path { get; }

    /// <summary>Reads a whole file.</summary>
    /// <exception cref="WorkflowFormatException">A field is wrong, or is one that nothing asked for.</exception>
    public static T Read<T>(JsonNode? file, Func<Section, T> read)
    {
        var top = new Section(
            file as JsonObject ?? throw new WorkflowFormatException("The file must hold one JSON object."),
            "");
        top.Value("$schema");
        var result = read(top);
        top.RefuseUnknown();
        return result;
    }

    public string PathOf(string name) => Path == "" ? name : $"{Path}.{name}";

    public WorkflowFormatException Wrong(string name, string complaint) => new($"\"{PathOf(name)}\" {complaint}");

    public bool Has(string name) => Value(name) is not null;

    /// <summary>The field, still part of the file, or null.</summary>
    public JsonNode? Value(string name)
    {
        _known.Add(name);
        return Json[name];
    }

    public string? Text(string name) =>
        Value(name) is { } value ? Js.AsString(value) ?? throw WrongType(name, "text") : null;

    public string RequiredText(string name) =>
        Text(name) is { Length: > 0 } text ? text : throw Wrong(name, "is missing or blank. Give it a value.");

    public string? OneOf(string name, params string[] allowed) => Text(name) is not { } text ? null
        : allowed.Contains(text) ? text
        : throw Wrong(name, $"is \"{text}\", which is not known. Use one of {string.Join(", ", allowed)}.");

    public double? Number(string name) =>
        Value(name) is { } value ? Js.AsNumber(value) ?? throw WrongType(name, "a number") : null;

    public int? WholeNumber(string name, int least = 0, int most = int.MaxValue) => Number(name) switch
    {
        null => null,
        { } number when double.IsInteger(number) && number >= least && number <= most => (int)number,
        _ => throw WrongType(name, $"a whole number from {least} {(most == int.MaxValue ? "up" : $"to {most}")}"),
    };

    public bool? Flag(string name) =>
        Value(name) is { } value ? Js.AsBoolean(value) ?? throw WrongType(name, "true or false") : null;

    /// <summary>The elements of an array; none if the field is missing.</summary>
    public JsonArray Array(string name) =>
        Value(name) is { } value ? value as JsonArray ?? throw WrongType(name, "an array") : [];

    public IReadOnlyList<string> Texts(string name) =>
        [.. Array(name).Select(element => Js.AsString(element) ?? throw WrongType(name, "an array of texts"))];

    /// <summary>A nested object, which is empty if the field is missing.</summary>
    public Section Child(string name) => Open(name, Value(name) ?? new JsonObject());

    public IReadOnlyList<Section> Children(string name) =>
        [.. Array(name).Select((element, index) => Element(name, index))];

    public Section Element(string name, int index) => Open($"{name}[{index}]", Array(name)[index]);

    /// <summary>Copies of those of the named fields that are there, or null if none is.</summary>
    public JsonObject? Pick(params string[] names)
    {
        var picked = names.Where(Has).ToDictionary(name => name, name => Json[name]?.DeepClone());
        return picked.Count > 0 ? new JsonObject(picked) : null;
    }

    private WorkflowFormatException WrongType(string name, string wanted) =>
        Wrong(name, $"must be {wanted}, but is {ValidationProblem.Preview(Json[name])}.");

    private Section Open(string name, JsonNode? value) => _children.GetValueOrDefault(name) ?? (_children[name] = new(
        value as JsonObject ?? throw Wrong(name, $"must be an object, but is {ValidationProblem.Preview(value)}."),
        PathOf(name)));

    private void RefuseUnknown()
    {
        if (Json.Select(field => field.Key).FirstOrDefault(name => !_known.Contains(name)) is { } stray)
        {
            throw Wrong(stray, $"is not a known field. Remove it, or use one of {string.Join(", ", _known)}.");
        }

        foreach (var child in _children.Values)
        {
            child.RefuseUnknown();
        }
    }
}
