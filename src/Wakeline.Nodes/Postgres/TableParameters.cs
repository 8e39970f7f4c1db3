using Wakeline.Nodes.Postgres.Rows;
using Wakeline.Nodes.Postgres.Sql;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Postgres;

/// <summary>The parameters that name schemas, tables and columns, with choices that the database supplies.</summary>
internal sealed class TableParameters(Func<NodeContext, Task<PostgresLogin>> findLogin)
{
    private const string SchemasSql = """
        SELECT nspname::text FROM pg_namespace
        WHERE nspname !~ '^pg_(toast|temp)' AND has_schema_privilege(oid, 'USAGE')
            AND strpos(lower(nspname), lower($1)) > 0
        ORDER BY 1
        """;

    private const string TablesSql = """
        SELECT relname::text FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace
        WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND strpos(lower(relname), lower($1)) > 0 AND nspname = $2
        ORDER BY 1
        """;

    public static TableParameters OfPostgres { get; } = new(PostgresConnections.LoginAsync);

    public Parameter Schema => Locator("schema", (context, typed) => ListAsync(context, SchemasSql, typed))
        .WithDefaultJson("""{"mode": "list", "value": "public"}""");

    public Parameter Where => FixedCollection("where", Parameter.Rows(
        "values",
        Column("column"),
        Options("condition", "equal", [.. Selection.Conditions]),
        Text("value").Unless("condition", "IS NULL", "IS NOT NULL")));

    public Parameter Sort => FixedCollection(
        "sort", Parameter.Rows("values", Column("column"), Options("direction", "ASC", ["ASC", "DESC"])));

    public Parameter ValuesToSend =>
        FixedCollection("valuesToSend", Parameter.Rows("values", Column("column"), Text("value")));

    public Parameter OutputColumns => MultiOptions("outputColumns", []).LoadedBy(ListColumnsAsync, "schema", "table");

    public Parameter Table(string name) => Locator(name, ListTablesAsync);

    public Parameter Column(string name) => Options(name, "", []).LoadedBy(ListColumnsAsync, "schema", "table");

    public async Task<IReadOnlyList<MapperField>> ListFieldsAsync(NodeContext context)
    {
        var operation = context.Parameters.Text("operation");
        return
        [
            .. (await LoadAsync(context)).Columns.Select(column => new MapperField(column.Name, column.FieldType)
            {
                IsRequired = column.IsRequired && operation != "update",
                CanMatch = column.IsUnique || operation != "upsert",
            }),
        ];
    }

    private static Parameter Locator(string name, Func<NodeContext, string?, Task<ChoicePage>> list) =>
        ResourceLocator(name, new("list") { Search = (context, typed, _) => list(context, typed) }, "name").Required();

    private async Task<IReadOnlyList<Choice>> ListColumnsAsync(NodeContext context) =>
        [.. (await LoadAsync(context)).Columns.Select(it => new Choice(it.Name, it.Name) { Summary = it.Type })];

    private Task<ChoicePage> ListTablesAsync(NodeContext context, string? typed) =>
        ListAsync(context, TablesSql, typed, context.Parameters.ResourceId("schema"));

    private async Task<Table> LoadAsync(NodeContext context)
    {
        await using var db = await PostgresConnections.OpenAsync(context, await findLogin(context));
        return await Rows.Table.LoadAsync(db, TableName.Of(context.Parameters), context.Cancellation);
    }

    private async Task<ChoicePage> ListAsync(NodeContext context, string sql, params string?[] values)
    {
        await using var db = await PostgresConnections.OpenAsync(context, await findLogin(context));
        await using var command = Commands.Create(db, $"SELECT ARRAY({sql})", values.Select(value => value ?? ""));
        var names = (string[])(await command.ExecuteScalarAsync(context.Cancellation))!;
        return new ChoicePage([.. names.Select(name => new Choice(name, name))]);
    }
}
