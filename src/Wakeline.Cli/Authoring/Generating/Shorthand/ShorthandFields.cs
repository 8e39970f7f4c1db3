using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Reads the shorthand's fields: <c>type=default|description</c>, objects, and lists of either.</summary>
/// <param name="text">Knows the typed lines that stand above lists.</param>
/// <param name="notes">Takes what had to be assumed.</param>
/// <param name="findLoader">Finds the operation that lists what a field names, or gives null.</param>
internal sealed partial class ShorthandFields(
    ShorthandText text, SpecNotes notes, Func<string, ApiOperation?> findLoader)
{
    private const int MaxDepth = 20;
    private const int MaxFields = 100_000;

    private static readonly string[] Types = ["string", "number", "boolean", "dateTime", "options", "loadOptions"];

    private int _count;

    public List<ApiField> ReadAll(SpecValue fields, int depth = 0) => fields.Map is null
        ? throw fields.Wrong("Fields must be listed as \"name: type\", one to a line.")
        : [.. fields.Fields.Select(field => Read(field.Key, field.Value, depth))];

    private static string? TypeIn(string? typed) => Types.FirstOrDefault(
        type => type.Equals(typed?.Split('|', '=')[0].Trim(), StringComparison.OrdinalIgnoreCase));

    private static string? DescriptionIn(string? typed) =>
        Names.Summary(typed?.Split('|', 2) is [_, var description] ? ShorthandText.Unescape(description) : null);

    private static (JsonNode Value, string? Description) ReadChoice(SpecValue item) => item switch
    {
        { Text: { } value } => ((item with { Text = ShorthandText.Unescape(value) }).ToJson()!, null),
        { Map.Count: 1 } when item.Fields.First() is (var value, { Text: var typed }) =>
            (value, TypeIn(typed) is null ? Names.Summary(typed) : DescriptionIn(typed)),
        _ => throw item.Wrong("An option must be one value, as in \"- Open\"."),
    };

    private static ApiField WithChoices(ApiField field, SpecValue list) => field with
    {
        Choices = [.. list.Items.Select(ReadChoice).DistinctBy(choice => Js.ToText(choice.Value))],
    };

    private static JsonNode? ReadDefault(ApiField field, string written, SpecValue place)
    {
        var value = new SpecValue(place.Line) { Text = written };
        var (read, wanted) = field switch
        {
            { Type: "number" } => (value.Number is { } number ? Js.Number(number) : null, "a number"),
            { Type: "boolean" } => ((JsonNode?)value.Flag, "true or false"),
            { Choices.Count: > 0 } => (
                field.Choices.Select(choice => choice.Value).FirstOrDefault(choice => Js.ToText(choice) == written),
                $"one of its options: {string.Join(", ", field.Choices.Select(choice => Js.ToText(choice.Value)))}"),
            _ => (written, ""),
        };
        return read ?? throw place.Wrong($"The default of \"{field.Key}\" is \"{written}\". Make it {wanted}.");
    }

    private ApiField Read(string key, SpecValue value, int depth)
    {
        if (depth > MaxDepth || ++_count > MaxFields)
        {
            throw value.Wrong($"The fields pass the limit of {MaxFields}, or of {MaxDepth} levels. Split the spec.");
        }

        var field = ReadShape(key, value, depth);
        if (field.Fields.Any(inner => ApiField.CannotName(inner.Key)))
        {
            notes.Add(value, $"\"{key}\" is typed in as JSON, since a field in it has a dot in its name.");
            return new(key, "json");
        }

        return field;
    }

    private ApiField ReadShape(string key, SpecValue value, int depth)
    {
        var objects = value.Items.Count(item => item.Map is not null);
        return value switch
        {
            _ when key.Trim() == "" => throw value.Wrong("A field has no name. Give it the one that the API uses."),
            _ when (value.Text ?? text.HeadingOf(value)) is { } typed => ReadTyped(key, typed, value),
            { Map.Count: > 0 } => new(key, "fixedCollection") { Fields = ReadAll(value, depth + 1) },
            { List: [{ Text: var typed } only] } when TypeIn(typed) is not null =>
                ReadTyped(key, typed!, only) with { IsList = true, Default = null },
            { List.Count: > 0 } when objects == 0 || NamesChoices(key, value) =>
                WithChoices(new(key, "options"), value),
            { List.Count: > 0 } => new(key, "fixedCollection")
            {
                IsList = true,
                Fields = [.. value.Items.SelectMany(row => ReadAll(row, depth + 1)).DistinctBy(field => field.Key)],
            },
            _ => throw value.Wrong($"\"{key}\" has no type. Give it one of {string.Join(", ", Types)}."),
        };
    }

    /// <summary>Rows have their fields in one item. Items such as <c>- Open: string</c> are values instead.</summary>
    private bool NamesChoices(string key, SpecValue list)
    {
        var namesChoices = list.Items.Count > 1 && list.Items.All(item => item.Map?.Count == 1
            && item.Fields.First() is ([var initial, ..], var typed)
            && char.IsUpper(initial) && TypeIn(typed.Text) == "string");
        if (namesChoices)
        {
            notes.Add(list, $"\"{key}\" is read as a choice of values. For rows, list the fields under one dash.");
        }

        return namesChoices;
    }

    private ApiField ReadTyped(string key, string typed, SpecValue value)
    {
        var type = TypeIn(typed) ?? throw value.Wrong(
            $"\"{key}\" has the unknown type \"{typed.Split('|', '=')[0].Trim()}\". Use one of "
            + $"{string.Join(", ", Types)}, and put a description after a |.");
        if ((type == "options") != (value.List is not null))
        {
            throw value.Wrong(type == "options"
                ? $"\"{key}\" has no options. List them below it, each as \"- Value\"."
                : $"\"{key}\" has a list below it, which only the type options takes. Change the type.");
        }

        var field = WithChoices(new(key, type) { Description = DescriptionIn(typed) }, value);
        field = type == "loadOptions" ? WithLoader(field, value) : field;
        var written = typed.Split('|')[0].Split('=', 2).ElementAtOrDefault(1)?.Trim();
        written = Quoted().Replace(ShorthandText.Unescape(written ?? ""), "$2");
        return written == ""
            ? field with { Default = type == "number" ? 0 : null }
            : field with { Default = ReadDefault(field, written, value) };
    }

    private ApiField WithLoader(ApiField field, SpecValue place)
    {
        var loader = findLoader(field.Key);
        if (loader is null)
        {
            notes.Add(
                place,
                $"The list of choices for \"{field.Key}\" is left out, so it is typed in. To have one, add a resource "
                + "of that name whose getAll has no required field.");
        }

        return field with { Type = loader is null ? "string" : "options", Loader = loader };
    }

    [GeneratedRegex("""^(["'])(.*)\1$""")]
    private static partial Regex Quoted();
}
