using System.Globalization;
using System.Text.Json;

namespace Wakeline.Core.Input;

/// <summary>One value of a request with the path that leads to it, so that every complaint can name it.</summary>
internal readonly record struct Field(string Path, JsonElement Value)
{
    public static Field Body(JsonElement root) => new("", root);

    /// <summary>A value that came as text, from a route, a query string or a header.</summary>
    public static Field OfText(string name, string text) =>
        text.Contains('\0')
            ? throw RefusalException.Invalid(name, "holds a NUL character, which cannot be stored.")
            : new Field(name, JsonSerializer.SerializeToElement(text));

    public RefusalException Invalid(string complaint) =>
        RefusalException.Invalid(Path is "" ? "body" : Path, complaint);

    public Field Child(string name, JsonElement value) => new(Path is "" ? name : $"{Path}.{name}", value);

    /// <summary>Reads an object that may have the given fields and no others.</summary>
    public Fields Object(params ReadOnlySpan<string> known) => new(this, known);

    /// <summary>Reads an object for some of its fields, and leaves it to a later reader to refuse others.</summary>
    public Fields AnyObject() => Object([.. Properties().Select(property => property.Name)]);

    /// <summary>The object with a value for a field that it leaves out.</summary>
    public Field WithDefault(string name, object value) =>
        AnyObject()[name] is null ? Rewritten([name], $"{RawJson.Of(name).Text}:{RawJson.Of(value).Text}") : this;

    /// <summary>The object without some of its fields, for a reader that does not know them.</summary>
    public Field Without(params string[] names) => Rewritten(names);

    public IEnumerable<(string Name, Field Field)> Properties()
    {
        var self = Value.ValueKind == JsonValueKind.Object ? this : throw Expected("an object");
        return Value.EnumerateObject().Select(property => (property.Name, self.Child(property.Name, property.Value)));
    }

    public T[] List<T>(int maxCount, Func<Field, T> read)
    {
        var count = Value.ValueKind == JsonValueKind.Array ? Value.GetArrayLength() : throw Expected("a list");
        if (count > maxCount)
        {
            throw Invalid($"has {count} entries, and at most {maxCount} are allowed. Split it.");
        }

        var path = Path;
        return [.. Value.EnumerateArray().Select((element, index) => read(new Field($"{path}[{index}]", element)))];
    }

    public string Text() => Value.ValueKind == JsonValueKind.String ? Value.GetString()! : throw Expected("text");

    /// <summary>Short text on one line that names something.</summary>
    public string Name(int maxLength = 255) => Text() switch
    {
        var text when string.IsNullOrWhiteSpace(text) => throw Invalid("must not be empty."),
        var text when text.EnumerateRunes().Count() > maxLength => throw Invalid($"is over {maxLength} characters."),
        var text when text.Any(char.IsControl) => throw Invalid("must not hold control characters."),
        var text => text,
    };

    /// <summary>Text as it is, and any other value as its JSON text.</summary>
    public string TextOrJson() => Value.ValueKind == JsonValueKind.String ? Text() : Value.GetRawText();

    public double Number(double min, double max) =>
        AsNumber() is { } number && number >= min && number <= max
            ? number
            : throw Expected(FormattableString.Invariant($"a number from {min} to {max}"));

    public int Integer(int min, int max) =>
        AsNumber() is { } number && double.IsInteger(number) && number >= min && number <= max
            ? (int)number
            : throw Expected($"a whole number from {min} to {max}");

    public bool Boolean() => bool.TryParse(Scalar(), out var flag) ? flag : throw Expected("true or false");

    public Guid Id() => Guid.TryParse(Scalar(), out var id) ? id : throw Expected("a UUID");

    public T Choice<T>()
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        var text = Scalar();
        var index = Array.FindIndex(choices, one => Json.Name(one).Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? choices[index] : throw Expected($"one of {string.Join(", ", choices.Select(Json.Name))}");
    }

    public RefusalException Expected(string what)
    {
        var received = Value.ValueKind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            _ => Value.GetRawText() is { Length: <= 60 } text ? text : "a long value",
        };
        return Invalid($"must be {what}, but is {received}.");
    }

    // Joined as text, so that no digit or character of the other fields changes.
    private Field Rewritten(string[] dropped, params string[] added)
    {
        var kept = Properties()
            .Where(property => !dropped.Contains(property.Name))
            .Select(property => $"{RawJson.Of(property.Name).Text}:{property.Field.Value.GetRawText()}");
        return this with { Value = new RawJson($"{{{string.Join(',', kept.Concat(added))}}}").ToElement() };
    }

    // Forms and shell scripts quote everything, so "600" is a number and "true" is true.
    private string? Scalar() => Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array ? null : TextOrJson();

    private double? AsNumber() =>
        double.TryParse(Scalar(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
