using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres.Rows;

/// <summary>A column of a table.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">The name in pg_type, which for an array is its element's with _ before it.</param>
/// <param name="Category">The letter by which pg_type tells arrays, numbers, dates and so on apart.</param>
/// <param name="IsRequired">Whether a new row must give it a value.</param>
/// <param name="IsUnique">Whether it is part of a unique index.</param>
internal sealed record Column(string Name, string Type, char Category, bool IsRequired, bool IsUnique)
{
    public FieldType FieldType => (Category, Type) switch
    {
        ('A', _) => FieldType.Array,
        ('B', _) => FieldType.Boolean,
        ('N', "int2" or "int4" or "float4" or "float8") => FieldType.Number,
        ('S' or 'E', _) => FieldType.String,

        // Converting these would lose digits, or move a time into another zone.
        _ => FieldType.Any,
    };

    public SqlValue Bind(JsonNode? value) => (value, Type) switch
    {
        (null, _) => new SqlValue(null),
        (JsonArray elements, "_json" or "_jsonb") => new(ArrayText.Write(elements, AsJson, nests: false)),
        (JsonArray elements, _) when Category == 'A' => SqlValue.OfArray(elements),
        _ when Category == 'A' && Js.AsString(value) is ['[', .., ']'] text && Js.TryParse(text, out var list) =>
            Bind(list),
        (_, "json" or "jsonb") => new SqlValue(AsJson(value)),
        (JsonObject buffer, "bytea") when buffer["data"] is JsonArray bytes =>
            new($"\\x{Convert.ToHexString([.. bytes.Select(each => (byte)Js.ToNumber(each))])}"),
        _ when Category == 'N' => SqlValue.Typed(value),
        _ => SqlValue.Of(value),
    };

    /// <summary>Text that is JSON already is taken for what it spells, as a literal would be.</summary>
    private static string AsJson(JsonNode value) =>
        Js.AsString(value) is { } text && Js.TryParse(text, out _) ? text : Js.Stringify(value);
}
