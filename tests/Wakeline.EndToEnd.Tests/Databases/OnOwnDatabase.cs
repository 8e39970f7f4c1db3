using Microsoft.Extensions.Configuration;
using Wakeline.Core;
using Wakeline.Nodes.Tests;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.EndToEnd.Tests.Databases;

/// <summary>Tests that run one node, under the real network policy, on a database with a table of people.</summary>
public abstract class OnOwnDatabase(Services services) : IAsyncLifetime
{
    protected const string People = "table: {__rl: true, mode: 'name', value: 'people'}";
    protected const string Triggers = "SELECT count(*) FROM pg_trigger WHERE tgrelid = 'people'::regclass";

    private static readonly string[] Types = ["postgres", "neonApi"];

    protected JsonObject Credential { get; private set; } = [];

    protected WorkflowHost Host { get; set; } = HostAllowing("loopback");

    private protected TestDatabase Database { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Database = await CreateDatabaseAsync();
        var url = new Uri(Database.Url);
        var login = url.UserInfo.Split(':');
        Credential = new JsonObject
        {
            ["host"] = url.Host,
            ["port"] = url.Port,
            ["database"] = Database.Name,
            ["user"] = login[0],
            ["password"] = login[1],
        };
    }

    // Idle connections of every test would add up to more than the server allows.
    public async ValueTask DisposeAsync()
    {
        await Database.ExecuteAsync($"SELECT pg_terminate_backend(pid) {NodeSessions}");
        GC.SuppressFinalize(this);
    }

    protected static string NodeSessions =>
        "FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid() "
        + "AND application_name = 'wakeline'";

    protected static WorkflowHost HostAllowing(string networks) => new NodeSettings(
            new ConfigurationBuilder().AddInMemoryCollection([new("WAKELINE_ALLOW_NETWORKS", networks)]).Build())
        .CreateHost(publicUrl: null);

    protected Task<TestRun> RunAsync(
        string parameters, string input = "[{}]", double version = 2.6, string type = "postgres", string more = "") =>
        Build(type, version, parameters, more).RunAsync(input);

    protected Task<TestRun> QueryAsync(
        string sql, string values = "", string input = "[{}]", string options = "", string more = "") =>
        RunAsync(
            $"{{operation: 'executeQuery', query: {Js.Stringify(sql)}, "
            + $"options: {{queryReplacement: {Js.Stringify(values)}, {options}}}}}",
            input,
            more: more);

    /// <summary>What a node is given outside a run, to listen, list choices or test a credential.</summary>
    protected NodeContext Detach(string type, double version, string parameters, CancellationToken cancel = default)
    {
        var workflow = Build(type, version, parameters, more: "");
        return DetachedContext.Create(workflow.Compile(), workflow.Host, "Node", [], cancel);
    }

    protected static Node NodeOf(string type) => Wakeline.Nodes.BuiltInNodes.Catalog.Nodes
        .Where(node => node.Description.Type.EndsWith($".{type}", StringComparison.Ordinal))
        .MaxBy(node => node.Description.Versions.Max())!;

    protected Task AwaitCountAsync(long count, string sql) =>
        EventuallyAsync(async () => Assert.Equal(count, await Database.ScalarAsync<long>(sql)));

    protected Task<string> NamesAsync() =>
        Database.ScalarAsync<string>("SELECT coalesce(string_agg(name, ' ' ORDER BY id), '') FROM people");

    private async Task<TestDatabase> CreateDatabaseAsync()
    {
        var database = await services.CreateDatabaseAsync();
        await database.ExecuteAsync("""
            CREATE TABLE people (
                id serial PRIMARY KEY, name text UNIQUE, age int, big bigint, tags text[], data jsonb,
                "odd ""name" text);
            INSERT INTO people (name, age) VALUES ('Ada', 36), ('Bob', 20), ('Cy', NULL)
            """);
        return database;
    }

    private TestWorkflow Build(string type, double version, string parameters, string more)
    {
        var host = Host with { FindCredential = (_, _) => new(Credential.DeepClone().AsObject()) };
        var credentials = string.Join(", ", Types.Select(name => $"{name}: {{name: 'Mine'}}"));
        return new TestWorkflow { Host = host }
            .Then("Node", type, version, parameters, $"{{credentials: {{{credentials}}}, {more}}}");
    }
}
