using System.Text.Json.Nodes;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Running;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Workflows.Tests.Sdk;

/// <summary>The methods with which a node asks its service what there is to choose from.</summary>
public sealed class LookupTests : IDisposable
{
    private static readonly string[] Tables = ["orders", "people", "old orders", "open orders"];

    private static readonly StubNode Database = new(new NodeDescription("database", "Database")
    {
        Credentials = [new CredentialUse("login") { Test = TryLogin }],
        Parameters =
        [
            Number("pageSize", 2),
            ResourceLocator("table", new("list") { Search = SearchTablesAsync }, new("url") { Extract = "/t/(\\w+)" }),
            Options("view", "", []).LoadedBy(ListViews, "table"),
            ResourceMapper("columns", ListColumns),
        ],
    });

    private readonly CompiledWorkflow _workflow;
    private readonly NodeContext _context;

    public LookupTests()
    {
        var sketch = new Sketch("D:database", "S>D", Database).Node("D", """
            {parameters: {table: {mode: 'url', value: '=https://db.test/t/{{ "peo" + "ple" }}'}},
             credentials: {login: {id: 1, name: 'Shop'}}}
            """);
        var host = sketch.Host with { FindCredential = (_, _) => new(new JsonObject { ["schema"] = "shop" }) };
        _workflow = sketch.Compile();
        _context = DetachedContext.Create(_workflow, host, "D", []);
    }

    public void Dispose() => _workflow.Dispose();

    [Fact]
    public async Task List_search_pages_with_the_nodes_defaults_and_credential()
    {
        var search = Declared("table").Modes[0].Search!;

        var first = await search(_context, "orders", null);
        var last = await search(_context, "orders", first.Cursor);

        Assert.Equal(["shop.orders", "shop.old orders"], Values(first.Choices));
        Assert.Equal(["shop.open orders"], Values(last.Choices));
        Assert.Null(last.Cursor);
    }

    [Fact]
    public async Task Options_are_loaded_for_the_resource_that_they_depend_on()
    {
        var view = Declared("view");

        Assert.Equal(["table"], view.DependsOn);
        Assert.Equal(["all people"], Values(await view.LoadChoices!(_context)));
    }

    [Fact]
    public async Task Mapper_fields_are_loaded_for_the_chosen_resource() => Assert.Equal(
        [new MapperField("people_id", FieldType.Integer)],
        await Declared("columns").LoadFields!(_context));

    [Fact]
    public async Task Credential_is_tried_with_the_fields_that_it_is_given()
    {
        var test = Database.Description.Credentials[0].Test!;

        await test(_context, await _context.GetCredentialAsync("login"));

        var refusal = await Assert.ThrowsAsync<NodeException>(() => test(_context, []));
        Assert.Equal("No access to people.", refusal.Message);
    }

    private static Parameter Declared(string name) => Database.Description.Parameters.Single(each => each.Name == name);

    private static IEnumerable<string> Values(IEnumerable<Choice> choices) =>
        choices.Select(choice => Js.ToText(choice.Value));

    private static async Task<ChoicePage> SearchTablesAsync(NodeContext node, string? typed, string? cursor)
    {
        var schema = Js.ToText((await node.GetCredentialAsync("login"))["schema"]);
        var size = node.Parameters.WholeNumber("pageSize");
        var rest = Tables.Where(table => table.Contains(typed ?? ""))
            .SkipWhile(table => cursor is not null && table != cursor)
            .ToList();
        return new([.. rest.Take(size).Select(table => $"{schema}.{table}")], rest.ElementAtOrDefault(size));
    }

    private static Task<IReadOnlyList<Choice>> ListViews(NodeContext node) =>
        Task.FromResult<IReadOnlyList<Choice>>([$"all {node.Parameters.ResourceId("table")}"]);

    private static Task<IReadOnlyList<MapperField>> ListColumns(NodeContext node) =>
        Task.FromResult<IReadOnlyList<MapperField>>(
            [new($"{node.Parameters.ResourceId("table")}_id", FieldType.Integer)]);

    private static Task TryLogin(NodeContext node, JsonObject fields) => fields.ContainsKey("schema")
        ? Task.CompletedTask
        : throw new NodeException($"No access to {node.Parameters.ResourceId("table")}.");
}
