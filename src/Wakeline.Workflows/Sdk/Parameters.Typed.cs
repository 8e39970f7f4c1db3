using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows;

public readonly partial struct Parameters
{
    /// <summary>The value as text, an array or object as its JSON, or the fallback for null and no value.</summary>
    public string Text(string path, string fallback = "") => Find(path) switch
    {
        { Value: { } value } => Js.AsString(value) ?? Js.Stringify(Copy(value)),
        var nothing => nothing.Spelling ?? fallback,
    };

    /// <summary>The value as a number, or the fallback for null, blank text and no value.</summary>
    /// <exception cref="NodeException">It is something else that is not numeric.</exception>
    public double Number(string path, double fallback = 0) =>
        Filled(path) is { } value ? Js.AsNumber(FieldType.Number.Convert(value, path))!.Value : fallback;

    /// <summary>Like <see cref="Number"/>, without the fraction and held within the range of an <c>int</c>.</summary>
    public int WholeNumber(string path, int fallback = 0) => (int)Number(path, fallback);

    /// <summary>Whether the value is truthy as in JavaScript, or the fallback if there is no value.</summary>
    public bool Boolean(string path, bool fallback = false) =>
        Find(path) is { Kind: not Scripting.ScriptValueKind.Undefined } found ? Js.IsTruthy(found.Value) : fallback;

    /// <summary>The elements of an array as text, or the trimmed parts of text with commas in it.</summary>
    public IReadOnlyList<string> TextList(string path) => Value(path) switch
    {
        null => [],
        JsonArray elements => [.. elements.Select(Js.ToTextOrJson)],
        var value => FieldPath.SplitList(Js.ToTextOrJson(value)),
    };

    /// <summary>Text parsed as JSON, any other value as it is, or null if blank. It belongs to the caller.</summary>
    /// <exception cref="NodeException">It is text that is not JSON.</exception>
    public JsonNode? Json(string path)
    {
        var value = Filled(path);
        try
        {
            return Js.AsString(value) is { } text ? Js.Parse(text) : Copy(value);
        }
        catch (JsonException error)
        {
            throw new NodeException(
                $"\"{path}\" is not valid JSON: see line {error.LineNumber + 1}, column "
                + $"{error.BytePositionInLine + 1} of {ValidationProblem.Preview(value)}.",
                error);
        }
    }

    /// <summary>The value as a moment, in the workflow's zone unless it names an offset, or null if blank.</summary>
    /// <exception cref="NodeException">It is not a date.</exception>
    public DateTimeOffset? Date(string path) => Filled(path) switch
    {
        null => null,
        var value when DateText.TryParse(Js.ToText(value), _source.TimeZone, out var date) => date,
        var value => throw new NodeException(ValidationProblem.WrongType(path, FieldType.DateTime, value).ToString()),
    };

    /// <summary>The id that a resource locator names, taken out of its value if its mode says how.</summary>
    /// <exception cref="NodeException">The value does not have the form that its mode expects.</exception>
    public string ResourceId(string path)
    {
        if (Find(path).Value is not JsonObject locator)
        {
            return Text(path);
        }

        var (mode, value) = (Text($"{path}.mode"), Text($"{path}.value"));
        var modes = _source.Compiled.DeclarationOf(locator)?.Modes ?? [];
        if (modes.FirstOrDefault(each => each.Name == mode)?.Extract is not { } pattern)
        {
            return value;
        }

        return Regex.Match(value, pattern, RegexOptions.None, TimeSpan.FromSeconds(1)) is { Success: true } match
            ? match.Groups[1].Value
            : throw new NodeException($"\"{path}\": the {mode} \"{value}\" has no id in it. Give the id itself.");
    }

    /// <summary>
    /// What a resource mapper says: the item's own fields if it maps automatically, or else its values, converted to
    /// the types of its schema if it is set to convert.
    /// </summary>
    /// <exception cref="NodeException">Values are missing or of the wrong type. The message names them all.</exception>
    public Mapping Mapping(string path)
    {
        var mapper = Section(path);
        var matching = mapper.TextList("matchingColumns");
        if (mapper.Text("mappingMode") == "autoMapInputData")
        {
            return new Mapping(_source.InputAt(_item)?.Json.DeepClone().AsObject() ?? [], matching);
        }

        var values = mapper.Value("value") as JsonObject ?? [];
        var strict = !mapper.Boolean("attemptToConvertTypes", fallback: true);
        var problems = new List<string>();
        foreach (var field in mapper.Rows("schema").Where(field => !field.Boolean("removed")))
        {
            var (id, type) = (field.Text("id"), FieldTypes.Parse(field.Text("type")) ?? FieldType.Any);
            if (values[id] is not { } value)
            {
                problems.AddRange(field.Boolean("required") ? [$"\"{id}\" is required."] : []);
            }
            else if (type.TryConvert(value, out var converted, strict, _source.TimeZone))
            {
                values[id] = converted;
            }
            else
            {
                problems.Add(ValidationProblem.WrongType(id, type, value).ToString());
            }
        }

        return problems.Count == 0 ? new(values, matching) : throw new NodeException(string.Join(' ', problems));
    }

    private JsonNode? Filled(string path) => Find(path).Value is { } value && Js.AsString(value) != "" ? value : null;
}
