using Npgsql;
using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres.Rows;

/// <summary>A table or view with its columns, against which what is to be written is checked.</summary>
internal sealed class Table(TableName name, OrderedDictionary<string, Column> columns)
{
    private const string ColumnsSql = """
        SELECT a.attname::text, coalesce(base.typname, t.typname)::text, t.typcategory,
            a.attnotnull AND NOT a.atthasdef AND a.attidentity = '',
            EXISTS (SELECT FROM pg_index WHERE indrelid = a.attrelid AND indisunique AND a.attnum = ANY (indkey))
        FROM pg_attribute a
        JOIN pg_type t ON t.oid = a.atttypid
        LEFT JOIN pg_type base ON base.oid = t.typbasetype
        WHERE a.attrelid = to_regclass($1) AND a.attnum > 0 AND NOT a.attisdropped
        ORDER BY a.attnum
        """;

    public TableName Name => name;

    public IEnumerable<Column> Columns => columns.Values;

    public static async Task<Table> LoadAsync(NpgsqlConnection db, TableName name, CancellationToken cancel)
    {
        await using var command = Commands.Create(db, ColumnsSql, [$"{name}"]);
        await using var row = await command.ExecuteReaderAsync(cancel);
        var columns = new OrderedDictionary<string, Column>();
        while (await row.ReadAsync(cancel))
        {
            columns[row.GetString(0)] =
                new(row.GetString(0), row.GetString(1), row.GetChar(2), row.GetBoolean(3), row.GetBoolean(4));
        }

        return columns.Count > 0
            ? new Table(name, columns)
            : throw new NodeException($"The table {name} does not exist. Check its schema, and its capitals.");
    }

    /// <summary>Each field as a value for the column of its name.</summary>
    public List<Cell> Bind(IEnumerable<KeyValuePair<string, JsonNode?>> fields, bool blankIsNull = false) =>
    [
        .. fields.Select(field => new Cell(
            field.Key, Find(field.Key).Bind(blankIsNull && Js.AsString(field.Value) == "" ? null : field.Value))),
    ];

    private Column Find(string column) => columns.GetValueOrDefault(column) ?? throw new NodeException(
        $"The table {name} has no column \"{column}\". Its columns are {string.Join(", ", columns.Keys)}. "
        + "Remove or rename the field, or map the columns by hand.");
}

/// <summary>A value for a column.</summary>
internal sealed record Cell(string Column, SqlValue Value);
