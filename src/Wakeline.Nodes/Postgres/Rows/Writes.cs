using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres.Rows;

/// <summary>The statements that write one row, and give back some of its columns.</summary>
internal sealed class Writes(TableName table, IReadOnlyList<string> output)
{
    private string Returning => $" RETURNING {Selection.ColumnList(output)}";

    public Statement Insert(List<Cell> cells, bool skipsConflicts = false) =>
        StartInsert(cells).Sql(skipsConflicts ? " ON CONFLICT DO NOTHING" : "").Sql(Returning);

    public Statement Upsert(List<Cell> cells, IReadOnlyList<string> keys)
    {
        var (matched, others) = Divide(cells, keys);
        var changes = (others.Count > 0 ? others : matched)
            .Select(cell => Statement.Quote(cell.Column))
            .Select(column => $"{column} = EXCLUDED.{column}");
        return StartInsert(cells)
            .Sql($" ON CONFLICT ({Statement.Quote(keys)}) DO UPDATE SET {string.Join(", ", changes)}{Returning}");
    }

    public Statement Update(List<Cell> cells, IReadOnlyList<string> keys)
    {
        var (matched, others) = Divide(cells, keys);
        if (others.Count == 0)
        {
            throw new NodeException("There is nothing to update. Give a value for a column that is not matched on.");
        }

        var sql = AddPairs(new Statement($"UPDATE {table} SET "), others, ", ");
        return AddPairs(sql.Sql(" WHERE "), matched, " AND ").Sql(Returning);
    }

    private static Statement AddPairs(Statement sql, List<Cell> cells, string between) =>
        sql.Each(cells, between, cell => sql.Sql($"{Statement.Quote(cell.Column)} =").Value(cell.Value));

    private static (List<Cell> Matched, List<Cell> Others) Divide(List<Cell> cells, IReadOnlyList<string> keys)
    {
        if (keys.Count == 0)
        {
            throw new NodeException("No column is chosen to match rows on. Choose at least one.");
        }

        var matched = keys.Select(key => cells.Find(cell => cell.Column == key) ?? throw new NodeException(
            $"Rows are matched on \"{key}\", but the item has no value for it. Add one, or match on another column."));
        return ([.. matched], cells.FindAll(cell => !keys.Contains(cell.Column)));
    }

    private Statement StartInsert(List<Cell> cells)
    {
        var sql = new Statement($"INSERT INTO {table} ");
        return cells.Count == 0
            ? sql.Sql("DEFAULT VALUES")
            : sql.Sql($"({Statement.Quote(cells.Select(cell => cell.Column))}) VALUES (")
                .Each(cells, ",", cell => sql.Value(cell.Value))
                .Sql(")");
    }
}
