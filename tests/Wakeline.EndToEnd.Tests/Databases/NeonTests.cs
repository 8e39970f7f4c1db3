using Microsoft.AspNetCore.Http;
using Wakeline.Nodes.Tests;
using Wakeline.Nodes.Tests.HttpRequest;
using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Databases;

/// <summary>The mock gives each branch a host name of its own, and the tests see which one is looked up.</summary>
public class NeonTests(Services services) : OnOwnDatabase(services)
{
    private const string Key = "napi_secret";

    private static readonly (string Id, string Name)[] Branches =
        [("br-main-1", "main"), ("br-old-2", "dev-old"), ("br-dev-3", "dev")];

    private readonly List<string> _reached = [];

    [Fact]
    public async Task Operations_run_on_the_credentials_own_host_without_the_api()
    {
        Credential["ssl"] = "allow";
        const string Matched = "columns: {mappingMode: 'autoMapInputData', matchingColumns: ['id']}";

        await NeonAsync($"operation: 'insert', {People}", "[{name: 'Di'}]");
        await NeonAsync(
            $"operation: 'insert', {People}, mappingMode: 'defineBelow', "
            + "valuesToSend: {values: [{column: 'name', value: 'Ed'}]}");
        await NeonAsync($"operation: 'update', {People}, {Matched}", "[{id: 1, name: 'Al'}]");
        await NeonAsync($"operation: 'upsert', {People}, {Matched}", "[{id: 9, name: 'Zoe'}]");
        var deleted = await NeonAsync(
            $"operation: 'delete', {People}, deleteCommand: 'delete', where: {{values: [{{column: 'id', value: 2}}]}}");
        var counted = await NeonAsync("""
            operation: 'executeQuery', query: 'SELECT count(*) FROM people WHERE id > $1',
            options: {queryParameters: '1', outputLargeFormatNumberAs: 'number'}
            """);

        Assert.Equal("Bob", (string?)deleted.Items().Single().Json["name"]);
        counted.AssertOutput("[{count: 4}]");
        Assert.Equal("Al Cy Di Ed Zoe", await NamesAsync());
        (await NeonAsync($"{People}, branch: 'dev'")).AssertError("Add \"apiKey\" and \"projectId\"");
    }

    [Theory]
    [InlineData("dev", "br-dev-3.invalid")]
    [InlineData("br-old-2", "br-old-2.invalid")]
    [InlineData("", "br-main-1.invalid")]
    public async Task Branch_is_found_by_name_or_id_and_remembered(string branch, string host)
    {
        await using var api = await StartApiAsync();
        var select = $"{People}, branch: {{mode: 'name', value: '{branch}'}}";

        Assert.Equal(3, (await NeonAsync(select)).Items().Count);
        var calls = api.Requests.Count;
        Assert.Equal(3, (await NeonAsync(select)).Items().Count);

        Assert.Equal([host], _reached.Distinct());
        Assert.Equal(calls, api.Requests.Count);
    }

    [Fact]
    public async Task Each_item_may_name_its_branch()
    {
        await using var api = await StartApiAsync();
        const string Insert = $"operation: 'insert', {People}, branch: '={{{{ $json.name?.slice(1) }}}}'";

        (await NeonAsync(Insert, "[{name: '1dev'}, {name: '2typo'}]")).AssertError("no branch \"typo\"");
        (await NeonAsync(Insert, "[{}]")).AssertError("gave nothing");
        (await NeonAsync($"{Insert}, options: {{queryMode: 'transaction'}}", "[{name: '1dev'}, {name: '2main'}]"))
            .AssertError("several branches");
        var run = await NeonAsync(Insert, "[{name: '1dev'}, {name: '2main'}, {name: '3dev'}]");

        Assert.Equal(["1dev", "2main", "3dev"], run.Items().Select(item => (string?)item.Json["name"]));
        Assert.Equal(["br-dev-3.invalid", "br-main-1.invalid"], _reached.Distinct());
    }

    [Fact]
    public async Task Credential_is_tested_and_lists_branches()
    {
        await using var api = await StartApiAsync();
        var (node, context) = (NodeOf("neon").Description, Detach("n8n-nodes-neon.neon", 1, "{}"));

        await node.Credentials[0].Test!(context, Credential);
        var page = await node.Parameters.Single(it => it.Name == "branch").Modes[0].Search!(context, "dev", null);
        Credential["apiKey"] = "napi_wrong";
        var refusal = await Assert.ThrowsAsync<NodeException>(() => node.Credentials[0].Test!(context, Credential));

        Assert.Equal(("dev-old", "1"), (page.Choices.Single().DisplayName, page.Cursor));
        Assert.Equal("Neon's API answered 401 for the project \"p-1\": Bearer *** is not valid", refusal.Message);
    }

    private Task<TestRun> NeonAsync(string parameters, string input = "[{}]") =>
        RunAsync($"{{{parameters}}}", input, version: 1, type: "n8n-nodes-neon.neon");

    private async Task<LoopbackServer> StartApiAsync()
    {
        var api = await LoopbackServer.StartAsync(http =>
        {
            var (status, body) = Answer(http.Request);
            return LoopbackServer.AnswerAsync(http, body.ToJsonString(), status: status);
        });
        (Credential["host"], Credential["password"], Credential["ssl"]) = ("", "", "allow");
        (Credential["apiKey"], Credential["projectId"], Credential["apiUrl"]) = (Key, "p-1", $"{api.Url}/api/v2");
        Host = Host with
        {
            ResolveHost = (name, _) =>
            {
                _reached.Add(name);
                return Task.FromResult<System.Net.IPAddress[]>([System.Net.IPAddress.Loopback]);
            },
        };
        return api;
    }

    private (int Status, JsonObject Body) Answer(HttpRequest request)
    {
        var (query, url) = (request.Query, new Uri(Database.Url));
        var host = $"{query["branch_id"].FirstOrDefault() ?? Branches[0].Id}.invalid";
        var uri = $"postgresql://{url.UserInfo}@{host}:{url.Port}/{Database.Name}?sslmode=require";
        return request.Path.Value switch
        {
            _ when request.Headers.Authorization != $"Bearer {Key}" =>
                (401, new() { ["message"] = $"{request.Headers.Authorization} is not valid" }),
            "/api/v2/projects/p-1/branches" => (200, PageOfOne($"{query["search"]}", $"{query["cursor"]}")),
            "/api/v2/projects/p-1/connection_uri"
                when query["database_name"] == Database.Name && query["role_name"] == url.UserInfo.Split(':')[0] =>
                (200, new() { ["uri"] = uri }),
            _ => (404, new() { ["message"] = "not found" }),
        };
    }

    private static JsonObject PageOfOne(string search, string cursor)
    {
        var skip = (int)Js.ParseNumber(cursor);
        var page = Branches.Where(branch => branch.Id.Contains(search) || branch.Name.Contains(search))
            .Skip(skip)
            .Take(1)
            .Select(branch => new JsonObject { ["id"] = branch.Id, ["name"] = branch.Name });
        var pagination = new JsonObject { ["next"] = $"{skip + 1}" };
        return new() { ["branches"] = new JsonArray([.. page]), ["pagination"] = pagination };
    }
}
