using System.Globalization;
using System.Text.Json;

namespace Wakeline.Nodes.Postgres.Sql;

/// <summary>A value that is bound as text, for the server to read as whatever type its place calls for.</summary>
internal sealed class SqlValue(string? text, string? type = null)
{
    public string? Text => text;

    /// <summary>The type that it is cast to, if any. It is written into the SQL as it is.</summary>
    public string? Type => type;

    /// <summary>Text as it is, and anything else as its JSON, which keeps all of a number's digits.</summary>
    public static SqlValue Of(JsonNode? value) => new(value is null ? null : Js.ToTextOrJson(value));

    /// <summary>A number or flag has the type that it would have as a literal.</summary>
    public static SqlValue Typed(JsonNode? value) => Js.KindOf(value) switch
    {
        JsonValueKind.True or JsonValueKind.False => new(Js.Stringify(value), "boolean"),
        JsonValueKind.Number when Js.Stringify(value) is var digits => new(digits, TypeOfNumber(digits)),
        _ => Of(value),
    };

    public static SqlValue OfArray(JsonArray elements) => new(ArrayText.Write(elements, Js.ToTextOrJson));

    private static string TypeOfNumber(string digits) => long.TryParse(digits, CultureInfo.InvariantCulture, out var n)
        ? n == (int)n ? "integer" : "bigint"
        : "numeric";
}
