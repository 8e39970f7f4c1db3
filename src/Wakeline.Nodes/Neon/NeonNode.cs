using Wakeline.Nodes.Postgres;
using Wakeline.Nodes.Postgres.Rows;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Neon;

/// <summary>The Postgres operations on a chosen branch, under the names of the n8n-nodes-neon package.</summary>
internal sealed class NeonNode : Node
{
    private static readonly TableParameters Tables =
        new(async context => await (await NeonProject.OfAsync(context)).LoginAsync(BranchOf(context.Parameters)));

    public override NodeDescription Description { get; } = new("n8n-nodes-neon.neon", "Neon")
    {
        IsUsableAsTool = true,
        Summary = "Runs SQL on a branch of a Neon database, and selects, inserts, updates and deletes its rows.",
        Group = NodeGroup.Network,
        TouchesOutside = true,
        Credentials = [NeonProject.Credential],
        Hints = [UserQuery.PastingWarning],
        Parameters =
        [
            Hidden("resource", "row"),
            ResourceLocator("branch", new("list") { Search = SearchBranchesAsync }, "name", "id")
                .Described("If blank, the branch at the credential's host, or else the project's default."),
            Options("operation", "select", ["select", "insert", "upsert", "update", "delete", "executeQuery"])
                .WithoutExpressions(),
            Parameter.Code("query", "sql").Required().When("operation", "executeQuery"),
            Tables.Schema.Unless("operation", "executeQuery"),
            Tables.Table("table").Unless("operation", "executeQuery"),
            .. PostgresDescription.Selecting(Tables).Select(parameter => parameter.When("operation", "select")),
            .. PostgresDescription.Deleting(Tables).Select(parameter => parameter.When("operation", "delete")),
            Options("mappingMode", "autoMapInputData", ["autoMapInputData", "defineBelow"]).When("operation", "insert"),
            Tables.ValuesToSend.When("operation", "insert").When("mappingMode", "defineBelow"),
            ResourceMapper("columns", Tables.ListFieldsAsync).When("operation", "update", "upsert"),
            Collection(
                "options",
                [
                    Text("queryParameters").When("/operation", "executeQuery"),
                    PostgresDescription.Batching("queryMode"),
                    Options("outputLargeFormatNumberAs", "string", ["string", "number"]),
                    .. PostgresDescription.Settings(Tables),
                ]),
        ],
        Differences =
        [
            "The branch and the upsert are Wakeline's own. Batching, errors and output follow the Postgres node.",
        ],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var project = await NeonProject.OfAsync(context);
        var rows = new RowReader(context.Parameters.Text("options.outputLargeFormatNumberAs") == "number");
        var batching = context.Parameters.Text("options.queryMode", "single");

        // Every branch is found before any is changed, so that a misspelt one changes nothing.
        var logins = new List<PostgresLogin>();
        for (var item = 0; item < context.Items.Count; item++)
        {
            logins.Add(await project.LoginAsync(BranchOf(context.ParametersFor(item))));
        }

        var branches = Enumerable.Range(0, logins.Count).ToLookup(item => logins[item]);
        if (branches.Count > 1 && batching == "transaction")
        {
            throw new NodeException("The items name several branches, which one transaction cannot span. Split them.");
        }

        var output = new List<Item>();
        foreach (var items in branches)
        {
            output.AddRange(await new QueryRun(context, items.Key, PlanAsync, rows).RunAsync(batching, items));
        }

        return NodeOutput.Of([.. output.OrderBy(item => item.Links[0].Item)]);
    }

    /// <summary>An expression that finds nothing must not fall back on what is likely the production branch.</summary>
    private static string BranchOf(Parameters parameters) => parameters.ResourceId("branch").Trim() switch
    {
        "" when parameters.IsExpression("branch") || parameters.IsExpression("branch.value") =>
            throw new NodeException("The expression for \"branch\" gave nothing. Make it give a branch's name or id."),
        var branch => branch,
    };

    private static async Task<ChoicePage> SearchBranchesAsync(NodeContext context, string? typed, string? cursor) =>
        await (await NeonProject.OfAsync(context)).ListBranchesAsync(typed, cursor);

    private static async ValueTask<Job> PlanAsync(Parameters parameters, Item item, Func<ValueTask<Table>> table) =>
        parameters.Text("operation") switch
        {
            "executeQuery" => UserQuery.Plan(parameters, "options.queryParameters"),
            "select" => new Job(Selection.Select(parameters)),
            "delete" => new Job(Selection.Delete(parameters, returnsRows: true)),
            _ => new Job(PostgresNode.Write(parameters, await table(), MappingOf(parameters, item))),
        };

    private static Mapping MappingOf(Parameters parameters, Item item) => parameters.Text("mappingMode") switch
    {
        "autoMapInputData" => new Mapping(item.Json, []),
        "defineBelow" => new Mapping(PostgresNode.ValuesToSend(parameters), []),
        _ => parameters.Mapping("columns"),
    };
}
