using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>The current row of a result, read by column name.</summary>
internal readonly struct Row(NpgsqlDataReader reader)
{
    /// <summary>NULL reads as the type's default, so ask for a nullable type where the column can be NULL.</summary>
    public T Get<T>(string column)
    {
        var ordinal = reader.GetOrdinal(column);
        return reader.IsDBNull(ordinal) ? default! : reader.GetFieldValue<T>(ordinal);
    }

    /// <summary>Npgsql reads a timestamptz as UTC but infinity as unspecified, and plain SQL can store both.</summary>
    public DateTime Time(string column) => DateTime.SpecifyKind(Get<DateTime>(column), DateTimeKind.Utc);

    public DateTime? TimeOrNull(string column) => Get<DateTime?>(column) is null ? null : Time(column);

    public RawJson? Json(string column) => Get<string?>(column) is { } text ? new RawJson(text) : null;

    public T Choice<T>(string column)
        where T : struct, Enum => Enum.Parse<T>(Get<string>(column), ignoreCase: true);
}
