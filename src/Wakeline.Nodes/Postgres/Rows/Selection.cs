using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres.Rows;

/// <summary>The statements that select and delete rows by conditions.</summary>
internal static class Selection
{
    public static IReadOnlyList<string> Conditions { get; } =
        ["equal", "!=", "LIKE", ">", "<", ">=", "<=", "IS NULL", "IS NOT NULL"];

    public static string ColumnList(IReadOnlyList<string> columns) =>
        columns.Count == 0 || columns.Contains("*") ? "*" : Statement.Quote(columns);

    public static Statement Select(Parameters parameters)
    {
        var columns = ColumnList(parameters.TextList("options.outputColumns"));
        var sql = new Statement($"SELECT {columns} FROM {TableName.Of(parameters)}") { Verb = "SELECT" };
        AddWhere(sql, parameters);
        var order = parameters.Rows("sort.values")
            .Select(rule => $"{Statement.Quote(rule.Text("column"))} {OneOf(rule, "direction", ["ASC", "DESC"])}")
            .ToList();
        sql.Sql(order.Count == 0 ? "" : $" ORDER BY {string.Join(", ", order)}");
        return parameters.Boolean("returnAll")
            ? sql
            : sql.Sql(" LIMIT").Value(SqlValue.Of(parameters.WholeNumber("limit", 50)));
    }

    public static Statement Delete(Parameters parameters, bool returnsRows = false)
    {
        var (table, cascade) = (TableName.Of(parameters), parameters.Boolean("options.cascade") ? " CASCADE" : "");
        var restart = parameters.Boolean("restartSequences") ? " RESTART IDENTITY" : "";
        return OneOf(parameters, "deleteCommand", ["truncate", "drop", "delete"]) switch
        {
            "truncate" => new Statement($"TRUNCATE TABLE {table}{restart}{cascade}"),
            "drop" => new Statement($"DROP TABLE IF EXISTS {table}{cascade}"),
            _ => AddWhere(new Statement($"DELETE FROM {table}"), parameters).Sql(returnsRows ? " RETURNING *" : ""),
        };
    }

    private static Statement AddWhere(Statement sql, Parameters parameters)
    {
        var rules = parameters.Rows("where.values");
        if (rules.Count == 0 && !IsPlainlyEmpty(parameters))
        {
            // Taking these for no conditions would reach every row.
            throw new NodeException("\"where\" must be like {\"values\": [{\"column\": \"id\", \"value\": 1}]}.");
        }

        var joint = $" {OneOf(parameters, "combineConditions", ["AND", "OR"])} ";
        return rules.Count == 0 ? sql : sql.Sql(" WHERE ").Each(rules, joint, rule => AddCondition(sql, rule));
    }

    private static bool IsPlainlyEmpty(Parameters parameters) => parameters.Value("where.values") is JsonArray
        || parameters.Raw("where") is JsonObject { Count: 0 };

    private static void AddCondition(Statement sql, Parameters rule)
    {
        var test = rule.Text("condition") == "=" ? "equal" : OneOf(rule, "condition", Conditions);
        sql.Sql($"{Statement.Quote(rule.Text("column"))} {(test == "equal" ? "=" : test)}");
        if (test is "IS NULL" or "IS NOT NULL")
        {
            return;
        }

        // Left to take its column's type, the 1.5 in "count > 1.5" would be refused as no integer.
        var value = rule.Value("value");
        var isFraction = test[0] is '<' or '>' && Js.ToNumber(value) is var n && double.IsFinite(n) && n % 1 != 0;
        sql.Value(value is JsonArray list ? SqlValue.OfArray(list)
            : isFraction ? new SqlValue(Js.ToText(value), "numeric")
            : SqlValue.Of(value));
    }

    /// <summary>These words go into the SQL, and an expression could give any text.</summary>
    private static string OneOf(Parameters parameters, string name, IReadOnlyList<string> words)
    {
        var given = parameters.Text(name, words[0]);
        return words.FirstOrDefault(word => word.Equals(given, StringComparison.OrdinalIgnoreCase))
            ?? throw new NodeException($"\"{name}\" is \"{given}\". Use one of {string.Join(", ", words)}.");
    }
}
