using Wakeline.Nodes.Tests;
using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Databases;

public class TableTests(Services services) : OnOwnDatabase(services)
{
    private const string Auto = "columns: {mappingMode: 'autoMapInputData', matchingColumns: ['name']}";

    [Fact]
    public async Task Insert_binds_each_field_as_its_column_needs()
    {
        const string Item = """
            {"name": "a, b", "age": null, "big": 9007199254740993, "tags": ["x,y", "\\", null], "data": [1, {"k": "'"}],
            "odd \"name": ""}
            """;

        var run = await RunAsync($"{{{People}, {Auto}}}", $"[{Item}, {{}}]");

        run.AssertOutput("""
            [{id: 4, name: 'a, b', age: null, big: '9007199254740993', tags: ['x,y', '\\', null], data: [1, {k: "'"}],
                'odd "name': ''},
            {id: 5, name: null, age: null, big: null, tags: null, data: null, 'odd "name': null}]
            """);
    }

    [Fact]
    public async Task Manual_mapping_keeps_the_digits_of_a_bigint()
    {
        const string Columns = """
            columns: {mappingMode: 'defineBelow', attemptToConvertTypes: true, schema: [{id: 'big', type: 'number'}],
            value: {big: '={{ $json.n }}', name: '', data: '{"a": 1}'}},
            options: {outputColumns: ['big', 'name', 'data'], replaceEmptyStrings: true}
            """;

        var run = await RunAsync(
            $"{{{People}, {Columns}}}", """[{"n": 9007199254740993}, {"n": "9007199254740995"}]""");

        run.AssertOutput(
            "[{big: '9007199254740993', name: null, data: {a: 1}}, "
            + "{big: '9007199254740995', name: null, data: {a: 1}}]");
    }

    [Fact]
    public async Task Unknown_column_or_table_is_named_before_anything_is_written()
    {
        (await RunAsync($"{{{People}, {Auto}}}", "[{name: 'Di'}, {nmae: 'Ed'}]")).AssertError("no column \"nmae\"");
        (await RunAsync($"{{table: 'People', {Auto}}}")).AssertError("\"public\".\"People\" does not exist");
        Assert.Equal("Ada Bob Cy", await NamesAsync());
    }

    [Fact]
    public async Task Conflicts_are_skipped_or_updated()
    {
        const string Items = "[{name: 'Ada', age: 1}, {name: 'Di', age: 2}]";
        const string Output = "outputColumns: ['name', 'age']";

        (await RunAsync($"{{{People}, {Auto}, options: {{skipOnConflict: true, {Output}}}}}", Items))
            .AssertOutput("[{name: 'Di', age: 2}]");
        (await RunAsync($"{{operation: 'upsert', {People}, {Auto}, options: {{{Output}}}}}", Items))
            .AssertOutput(Items);
    }

    [Fact]
    public async Task Update_of_a_missing_row_undoes_the_batch()
    {
        const string Update = $"{{operation: 'update', {People}, {Auto}, options: {{outputColumns: ['id', 'age']}}}}";

        (await RunAsync(Update, "[{name: 'Ada', age: 1}, {name: 'Nobody', age: 2}]")).AssertError("No row matches");
        Assert.Equal(36, await Database.ScalarAsync<int>("SELECT age FROM people WHERE id = 1"));
        (await RunAsync(Update, "[{age: 1}]")).AssertError("no value for it");
        (await RunAsync(Update, "[{name: 'Bob', age: 21}]")).AssertOutput("[{id: 2, age: 21}]");
    }

    [Fact]
    public async Task Older_versions_map_columns_their_own_way()
    {
        const string ByHand = """
            dataMode: 'defineBelow', columnToMatchOn: 'id', valueToMatchOn: '={{ $json.id }}',
            valuesToSend: {values: [{column: 'name', value: '={{ $json.name }}'}]}
            """;

        await RunAsync($"{{{People}}}", "[{name: 'Di'}]", version: 2);
        await RunAsync($"{{operation: 'update', {People}, {ByHand}}}", "[{id: 1, name: 'Al'}]", version: 2.1);
        await RunAsync($"{{operation: 'upsert', {People}, {ByHand}}}", "[{id: 9, name: 'Zoe'}]", version: 2.1);
        await RunAsync("{operation: 'update', table: 'people', columns: 'name'}", "[{id: 2, name: 'Bo', x: 1}]", 1);
        var first = await RunAsync(
            "{table: 'people', columns: 'name, age:int', returnFields: 'age'}", "[{name: 'Ed', age: '5'}]", 1);

        first.AssertOutput("[{age: 5}]");
        Assert.Equal("Al Bo Cy Di Ed Zoe", await NamesAsync());
    }

    [Fact]
    public async Task Select_filters_sorts_and_limits()
    {
        (string Parameters, string Ids)[] cases =
        [
            ("where: {values: [{column: 'age', condition: '>', value: '20.5'}]}", "1"),
            ("where: {values: [{column: 'name', condition: 'LIKE', value: '%o%'}, {column: 'age', value: 20}]}", "2"),
            ("combineConditions: 'OR', sort: {values: [{column: 'id'}]}, "
                + "where: {values: [{column: 'age', condition: 'IS NULL'}, {column: 'id', value: '1'}]}", "1 3"),
            ("sort: {values: [{column: 'name', direction: 'DESC'}]}, limit: 2", "3 2"),
            ("""where: {values: [{column: 'name', value: "' OR ''='"}]}""", ""),
        ];
        foreach (var (parameters, ids) in cases)
        {
            var run = await RunAsync($"{{operation: 'select', {People}, {parameters}}}");
            Assert.Equal(ids, string.Join(' ', run.Items().Select(item => item.Json["id"])));
        }

        (await RunAsync($"{{operation: 'select', {People}, sort: {{values: [{{column: 'id', direction: '=up'}}]}}}}"))
            .AssertError("Use one of ASC, DESC");
    }

    [Fact]
    public async Task Rows_are_deleted_truncated_and_dropped()
    {
        Task<TestRun> DeleteAsync(string more) => RunAsync($"{{operation: 'deleteTable', {People}, {more}}}");

        (await DeleteAsync("deleteCommand: 'delete', where: '={{ {id: 1} }}'")).AssertError("\"where\" must be");
        (await DeleteAsync("deleteCommand: 'delete', where: '={{ $json.missing }}'")).AssertError("\"where\" must be");
        (await DeleteAsync("deleteCommand: 'delete', where: {values: [{column: 'id', value: 2}]}"))
            .AssertOutput("[{success: true}]");
        Assert.Equal("Ada Cy", await NamesAsync());

        await DeleteAsync("restartSequences: true");
        Assert.Equal(1, await Database.ScalarAsync<int>("INSERT INTO people DEFAULT VALUES RETURNING id"));

        await Database.ExecuteAsync("CREATE VIEW everyone AS SELECT * FROM people");
        (await DeleteAsync("deleteCommand: 'drop'")).AssertError("other objects depend on it");
        await DeleteAsync("deleteCommand: 'drop', options: {cascade: true}");
        Assert.True(await Database.ScalarAsync<bool>("SELECT to_regclass('people') IS NULL"));
    }

    [Fact]
    public async Task Schemas_tables_and_columns_are_offered()
    {
        var context = Detach("postgres", 2.6, $"{{operation: 'upsert', {People}}}");
        Parameter Find(string name) => NodeOf("postgres").Description.Parameters.First(it => it.Name == name);

        var schemas = await Find("schema").Modes[0].Search!(context, "PUB", null);
        var tables = await Find("table").Modes[0].Search!(context, null, null);
        var columns = await Find("columnToMatchOn").LoadChoices!(context);
        var fields = await Find("columns").LoadFields!(context);

        Assert.Equal(["public", "people"], schemas.Choices.Concat(tables.Choices).Select(it => it.DisplayName));
        Assert.Equal(["id", "name", "age"], columns.Take(3).Select(it => it.DisplayName));
        Assert.Equal(["id", "name"], fields.Where(field => field.CanMatch).Select(field => field.Id));
        Assert.Equal(FieldType.Array, fields.Single(field => field.Id == "tags").Type);
    }
}
