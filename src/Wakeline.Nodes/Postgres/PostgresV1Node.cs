using System.Text.RegularExpressions;
using Wakeline.Nodes.Postgres.Rows;
using Wakeline.Nodes.Postgres.Sql;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Postgres;

/// <summary>The first version, which names the fields of the item where later ones take values.</summary>
internal sealed partial class PostgresV1Node : Node
{
    public override NodeDescription Description { get; } = PostgresDescription.Common with
    {
        Parameters =
        [
            Options("operation", "insert", ["executeQuery", "insert", "update"]).WithoutExpressions(),
            Parameter.Code("query", "sql").Required().When("operation", "executeQuery"),
            Text("schema", "public").Unless("operation", "executeQuery"),
            Text("table").Required().Unless("operation", "executeQuery"),
            Text("updateKey", "id").Required().When("operation", "update"),
            Text("columns").Unless("operation", "executeQuery"),
            Text("returnFields", "*").Unless("operation", "executeQuery"),
            Collection(
                "additionalFields",
                Options("mode", "multiple", ["independently", "multiple", "transaction"]),
                Text("queryParams").When("/operation", "executeQuery")),
        ],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var login = await PostgresConnections.LoginAsync(context);
        var rows = new RowReader(largeAsNumbers: false);
        var run = new QueryRun(context, login, PlanAsync, rows) { ReportsSuccess = false };
        var batching = context.Parameters.Text("additionalFields.mode", "multiple");
        return NodeOutput.Of(await run.RunAsync(batching, Enumerable.Range(0, context.Items.Count)));
    }

    private static async ValueTask<Job> PlanAsync(Parameters parameters, Item item, Func<ValueTask<Table>> findTable)
    {
        if (parameters.Text("operation") == "executeQuery")
        {
            var values = parameters.TextList("additionalFields.queryParams").Select(name => item.Json[name]);
            return UserQuery.Plan(UserQuery.ScriptOf(parameters).Bind([.. values]));
        }

        var table = await findTable();
        var keys = parameters.TextList("updateKey").Select(ReadColumn).ToList();
        var listed = parameters.TextList("columns").Select(ReadColumn).ToList();
        var columns = keys
            .Concat(listed.Count > 0 ? listed : item.Json.Select(field => (field.Key, (string?)null)))
            .DistinctBy(column => column.Item1);
        var cells = columns.Select(column => Bind(table, item, column)).ToList();
        var writes = new Writes(table.Name, parameters.TextList("returnFields"));
        return new Job(parameters.Text("operation") == "insert"
            ? writes.Insert(cells)
            : writes.Update(cells, keys.ConvertAll(key => key.Name)));
    }

    private static Cell Bind(Table table, Item item, (string Name, string? Type) column)
    {
        var cell = table.Bind([new(column.Name, item.Json[column.Name])])[0];
        return column.Type is null ? cell : cell with { Value = new SqlValue(cell.Value.Text, column.Type) };
    }

    /// <summary>A column may be followed by a type to cast to, as in <c>id:int</c>.</summary>
    private static (string Name, string? Type) ReadColumn(string text) =>
        text.Split(':', 2, StringSplitOptions.TrimEntries) switch
        {
            [var name, var type] when TypeName().IsMatch(type) => (name, type),
            [_, var type] => throw new NodeException($"\"{type}\" in \"{text}\" is not the name of a type."),
            _ => (text, null),
        };

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_. ]*(\([0-9]+\))?(\[\])*\z")]
    private static partial Regex TypeName();
}
