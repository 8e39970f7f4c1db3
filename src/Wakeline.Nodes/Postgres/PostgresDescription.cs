using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Postgres;

internal static class PostgresDescription
{
    private static readonly TableParameters Tables = TableParameters.OfPostgres;

    public static NodeDescription Common { get; } = new("n8n-nodes-base.postgres", "Postgres")
    {
        Summary = "Runs SQL on a PostgreSQL database, and selects, inserts, updates and deletes its rows.",
        Group = NodeGroup.Network,
        TouchesOutside = true,
        Credentials = [PostgresConnections.Credential],
        Hints = [UserQuery.PastingWarning],
    };

    public static NodeDescription Current => Common with
    {
        IsUsableAsTool = true,
        Versions = [2, 2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.7],
        Parameters =
        [
            Hidden("resource", "database"),
            Options("operation", "insert", ["deleteTable", "executeQuery", "insert", "upsert", "select", "update"])
                .WithoutExpressions(),
            Parameter.Code("query", "sql").Required().When("operation", "executeQuery"),
            Tables.Schema.Unless("operation", "executeQuery"),
            Tables.Table("table").Unless("operation", "executeQuery"),
            .. Selecting(Tables).Select(parameter => parameter.When("operation", "select")),
            .. Deleting(Tables).Select(parameter => parameter.When("operation", "deleteTable")),
            ResourceMapper("columns", Tables.ListFieldsAsync)
                .When("operation", "insert", "update", "upsert")
                .Since(2.2),
            Options("dataMode", "autoMapInputData", ["autoMapInputData", "defineBelow"])
                .When("operation", "insert", "update", "upsert")
                .Before(2.2),
            Tables.Column("columnToMatchOn").Required().When("operation", "update", "upsert").Before(2.2),
            Text("valueToMatchOn").When("operation", "update", "upsert").When("dataMode", "defineBelow").Before(2.2),
            Tables.ValuesToSend.When("dataMode", "defineBelow").Before(2.2),
            Collection(
                "options",
                [
                    Text("queryReplacement").Titled("Query Parameters").When("/operation", "executeQuery"),
                    Batching("queryBatching"),
                    Options("largeNumbersOutput", "text", ["numbers", "text"]),
                    .. Settings(Tables),
                ]),
        ],
        Differences =
        [
            "Query parameters are bound by the server, so they cannot stand in DDL, SET or a DO block.",
            "Each expression among the query parameters is one value, even if it has commas, or is blank or null.",
            "Dates are ISO text in every version, and a timestamp without a zone counts as UTC.",
            "Idle connections close after 30 seconds, whatever \"delayClosingIdleConnection\" says.",
            "SSH tunnels are not implemented.",
        ],
    };

    private static Parameter Combination => Options("combineConditions", "AND", ["AND", "OR"]);

    public static Parameter Batching(string name) =>
        Options(name, "single", ["single", "independently", "transaction"]).WithoutExpressions();

    public static IEnumerable<Parameter> Selecting(TableParameters tables) =>
        [Boolean("returnAll"), Number("limit", 50).When("returnAll", false), tables.Where, Combination, tables.Sort];

    public static IEnumerable<Parameter> Deleting(TableParameters tables) =>
    [
        Options("deleteCommand", "truncate", ["truncate", "delete", "drop"]),
        Boolean("restartSequences").When("deleteCommand", "truncate"),
        tables.Where.When("deleteCommand", "delete"),
        Combination.When("deleteCommand", "delete"),
    ];

    public static IEnumerable<Parameter> Settings(TableParameters tables) =>
    [
        Boolean("treatQueryParametersInSingleQuotesAsText"),
        tables.OutputColumns,
        Boolean("skipOnConflict").When("/operation", "insert"),
        Boolean("replaceEmptyStrings"),
        Boolean("cascade").When("/deleteCommand", "truncate", "drop"),
        Number("connectionTimeout", 30),
        Number("delayClosingIdleConnection"),
    ];
}
