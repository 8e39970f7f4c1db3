using Wakeline.Nodes.Postgres.Rows;
using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres;

internal sealed class PostgresNode : Node
{
    public override NodeDescription Description { get; } = PostgresDescription.Current;

    public static JsonObject ValuesToSend(Parameters parameters)
    {
        var values = new JsonObject();
        foreach (var row in parameters.Rows("valuesToSend.values"))
        {
            values[row.Text("column")] = row.Value("value");
        }

        return values;
    }

    public static Statement Write(Parameters parameters, Table table, Mapping mapping)
    {
        var writes = new Writes(table.Name, parameters.TextList("options.outputColumns"));
        var cells = table.Bind(mapping.Values, parameters.Boolean("options.replaceEmptyStrings"));
        return parameters.Text("operation") switch
        {
            "insert" => writes.Insert(cells, parameters.Boolean("options.skipOnConflict")),
            "upsert" => writes.Upsert(cells, mapping.MatchingFields),
            _ => writes.Update(cells, mapping.MatchingFields),
        };
    }

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var rows = new RowReader(context.Parameters.Text("options.largeNumbersOutput") == "numbers");
        var run = new QueryRun(context, await PostgresConnections.LoginAsync(context), PlanAsync, rows);
        var batching = context.Parameters.Text("options.queryBatching", "single");
        return NodeOutput.Of(await run.RunAsync(batching, Enumerable.Range(0, context.Items.Count)));
    }

    private static async ValueTask<Job> PlanAsync(Parameters parameters, Item item, Func<ValueTask<Table>> table) =>
        parameters.Text("operation") switch
        {
            "executeQuery" => UserQuery.Plan(parameters, "options.queryReplacement"),
            "select" => new Job(Selection.Select(parameters)),
            "deleteTable" => new Job(Selection.Delete(parameters)),
            _ when parameters.Version < 2.2 => new Job(Write(parameters, await table(), OldMapping(parameters, item))),
            var operation => new Job(Write(parameters, await table(), parameters.Mapping("columns")))
            {
                NeedsRow = operation == "update",
            },
        };

    private static Mapping OldMapping(Parameters parameters, Item item)
    {
        var key = parameters.Text("columnToMatchOn");
        if (parameters.Text("dataMode") == "autoMapInputData")
        {
            return new Mapping(item.Json, [key]);
        }

        var values = ValuesToSend(parameters);
        if (parameters.Text("operation") != "insert")
        {
            values[key] = parameters.Value("valueToMatchOn");
        }

        return new Mapping(values, [key]);
    }
}
