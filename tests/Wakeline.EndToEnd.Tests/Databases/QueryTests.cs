using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Databases;

public class QueryTests(Services services) : OnOwnDatabase(services)
{
    private const string Awkward =
        """[{"a": "a, b", "b": "", "c": null, "d": ["x,y", "\"", null], "e": 9007199254740993}]""";

    [Fact]
    public async Task Cells_are_shaped_as_node_postgres_shapes_them()
    {
        (string Sql, string Json)[] cells =
        [
            ("1::int2", "1"), ("1::int8", "'1'"), ("1.50", "'1.50'"), ("1.1::float4", "1.1"), ("true", "true"),
            ("'NaN'::float8", "null"), ("'2024-01-02'::date", "'2024-01-02T00:00:00.000Z'"),
            ("'2024-01-02 03:04:05.678912'::timestamp", "'2024-01-02T03:04:05.678Z'"),
            ("'2024-01-02 03:04:05+05:30'::timestamptz", "'2024-01-01T21:34:05.000Z'"),
            ("'infinity'::timestamp", "null"), ("'03:04'::time", "'03:04:00'"), ("'0'::interval", "{}"),
            ("'1 year -3 days 04:05:06.789'::interval",
                "{years: 1, days: -3, hours: 4, minutes: 5, seconds: 6, milliseconds: 789}"),
            ("'-00:00:01.5'::interval", "{seconds: -1, milliseconds: -500}"),
            ("'ab'::bytea", "{type: 'Buffer', data: [97, 98]}"), ("'<(1,2),3>'::circle", "{x: 1, y: 2, radius: 3}"),
            ("ARRAY[1::int8]", "['1']"), ("ARRAY[1.5]", "[1.5]"), ("ARRAY[[1, NULL], [3, 4]]", "[[1, null], [3, 4]]"),
            ("ARRAY['a,b', NULL, 'NULL', '']", "['a,b', null, 'NULL', '']"), ("ARRAY['a'::name]", "'{a}'"),
            ("""ARRAY['{"a":1}'::jsonb]""", "[{a: 1}]"), ("'[0:1]={1,2}'::int[]", "[1, 2]"), ("'{}'::int[]", "[]"),
            ("int4range(1, 3)", "'[1,3)'"), ("row(1, 'a')", "'(1,a)'"), ("pg_sleep(0)", "''"),
        ];

        var run = await QueryAsync(string.Join(';', cells.Select(cell => $"SELECT {cell.Sql} AS v")));

        run.AssertOutput($"[{string.Join(',', cells.Select(cell => $"{{v: {cell.Json}}}"))}]");
    }

    [Fact]
    public async Task Large_numbers_keep_their_digits_as_numbers()
    {
        var run = await QueryAsync("SELECT 9007199254740993 a, 10.50 b", options: "largeNumbersOutput: 'numbers'");

        Assert.Equal("""{"a":9007199254740993,"b":10.5}""", Js.Stringify(run.Items()[0].Json));
    }

    [Theory]
    [InlineData("={{ $json.a }}, {{ $json.b }},{{ $json.c }},{{ $json.d }}, {{ $json.e }}")]
    [InlineData("={{ [$json.a, $json.b, $json.c, $json.d, $json.e] }}")]
    public async Task Each_awkward_value_binds_as_one(string values)
    {
        var run = await QueryAsync("SELECT $1 a, $2 b, $3 c, $4::text[] d, $5::bigint e", values, Awkward);

        run.AssertOutput("""[{a: 'a, b', b: '', c: null, d: ['x,y', '"', null], e: '9007199254740993'}]""");
    }

    [Fact]
    public async Task Values_are_not_in_the_text_that_the_server_gets()
    {
        var run = await QueryAsync("SELECT $1 v, current_query() q", "={{ $json.v }}", """[{v: "it's; -- $1"}]""");

        Assert.Equal("it's; -- $1", (string?)run.Items()[0].Json["v"]);
        Assert.DoesNotContain("it'", (string?)run.Items()[0].Json["q"]);
    }

    [Fact]
    public async Task Placeholders_stand_wherever_a_literal_could()
    {
        (string Sql, string Values, string Rows)[] cases =
        [
            ("SELECT name FROM people WHERE $1 IS NULL OR age = $1", "20", "{name: 'Bob'}"),
            ("SELECT concat($1, $2) v, json_build_object('k', $1) j", "a, b", "{v: 'ab', j: {k: 'a'}}"),
            ("SELECT age / $1 v FROM people WHERE id < 3 GROUP BY age / $1", "100", "{v: 0}"),
            ("SELECT $1:name FROM $2~ WHERE id = $3", "name, people, 1", "{name: 'Ada'}"),
            ("SELECT name FROM people WHERE id = ANY($1::int[])", "={{ [2, 9] }}", "{name: 'Bob'}"),
            ("SELECT name FROM people WHERE id = ANY($1)", "={{ [[2, 9]] }}", "{name: 'Bob'}"),
            ("SELECT name FROM people WHERE id IN ($1:csv)", "={{ [3] }}", "{name: 'Cy'}"),
            ("SELECT name FROM people WHERE id IN ($1:csv)", "={{ [] }}", ""),
            ("SELECT id FROM people WHERE id IN ({{ [1, 2].map(n => '$' + n).join() }})", "={{ [3, 9] }}", "{id: 3}"),
            ("SELECT name FROM people WHERE name LIKE '%$1#%'", "d", "{name: 'Ada'}"),
            ("SELECT INTERVAL '$1 days' a, interval $2 b", "2, 1 hour", "{a: {days: 2}, b: {hours: 1}}"),
            ("SELECT $1::jsonb a, $2:json::jsonb b", "={{ [[1], 'x'] }}", "{a: [1], b: 'x'}"),
            ("SELECT $1 + $2 v, NOT $3 f", "={{ [1, 2, true] }}", "{v: 3, f: false}"),
            ("SELECT $1 a, $2 b", "={{ 'x,y' }}", "{a: 'x', b: 'y'}"),
            ("SELECT (ARRAY[5, 6])[$1:$2] v, @ $1::int w", "={{ [2, 2] }}", "{v: [6], w: 2}"),
            ("SELECT $$;$1$$ a, E'\\';' b, $1 \"$2;\" /* ; /* $3 */ ' */ -- $4",
                "x", """{a: ';$1', b: "';", '$2;': 'x'}"""),
        ];
        foreach (var (sql, values, rows) in cases)
        {
            (await QueryAsync(sql, values)).AssertOutput($"[{rows}]");
        }
    }

    [Fact]
    public async Task Placeholder_in_quotes_can_be_kept_as_text() =>
        (await QueryAsync("SELECT '$1' a, $1 b", "x", options: "treatQueryParametersInSingleQuotesAsText: true"))
        .AssertOutput("[{a: '$1', b: 'x'}]");

    [Fact]
    public async Task Script_shares_its_values_between_statements()
    {
        var run = await QueryAsync(
            """
            BEGIN;
            CREATE TABLE notes (text text, n int);
            DO $$ BEGIN PERFORM 1; END $$;
            INSERT INTO notes VALUES ($1, $1);
            UPDATE people SET age = $1 WHERE id = 1;
            COMMIT;
            SELECT text, n, age FROM notes, people WHERE id = 1;
            """,
            "7");

        run.AssertOutput("[{text: '7', n: 7, age: 7}]");
    }

    [Fact]
    public async Task Rows_are_linked_to_the_item_that_asked()
    {
        var run = await QueryAsync(
            "SELECT name FROM people WHERE age > {{ $json.n }} ORDER BY id", input: "[{n: 99}, {n: 1}, {n: 30}]");

        run.AssertOutput("[{name: 'Ada'}, {name: 'Bob'}, {name: 'Ada'}]");
        Assert.Equal([1, 1, 2], run.Items().Select(item => item.Links.Single().Item));
    }

    [Theory]
    [InlineData("single", "[{success: true}]")]
    [InlineData("independently", "[{success: true}, {success: true}]")]
    [InlineData("transaction", "[{success: true}, {success: true}]")]
    public async Task Change_without_rows_reports_success(string batching, string output) =>
        (await QueryAsync("UPDATE people SET age = 1", input: "[{}, {}]", options: $"queryBatching: '{batching}'"))
        .AssertOutput(output);

    [Theory]
    [InlineData("single", "Ada Bob Cy", 1)]
    [InlineData("transaction", "Ada Bob Cy", 1)]
    [InlineData("independently", "Ada Bob Cy Di Ed", 3)]
    public async Task Batching_decides_what_a_failure_undoes(string batching, string names, int items)
    {
        var run = await QueryAsync(
            "INSERT INTO people (name) VALUES ($1)",
            "={{ $json.name }}",
            "[{name: 'Di'}, {name: 'Ada'}, {name: 'Ed'}]",
            $"queryBatching: '{batching}'",
            "onError: 'continueRegularOutput'");

        Assert.Equal(names, await NamesAsync());
        Assert.Equal(items, run.Items().Count);
        var failure = run.Items().Single(item => item.Json.ContainsKey("error"));
        Assert.Equal(("23505", 1), ((string?)failure.Json["error"]!["code"], failure.Links[0].Item));
    }

    [Fact]
    public async Task Statement_that_allows_no_transaction_runs_alone() =>
        (await QueryAsync("VACUUM people")).AssertOutput("[{success: true}]");

    [Fact]
    public async Task Endless_result_is_stopped_at_the_limit() =>
        (await QueryAsync("SELECT repeat('x', 1000000), generate_series(1, 2000000000)")).AssertError("256 MB");

    [Fact]
    public async Task Mistakes_are_named()
    {
        (await QueryAsync("SELECT $1, $2", "x")).AssertError("uses $2, but the number of query parameters is 1");
        (await QueryAsync("SELECT $1, $2", "={{ 'a,b,c' }}")).AssertError("has 3 parts");
        (await QueryAsync("SELECT\n'{{ \"O'Hara\" }}'")).AssertError("on line 2 of the query is never closed");
        (await QueryAsync("BEGIN; DELETE FROM people")).AssertError("Add COMMIT");
        (await QueryAsync("-- nothing")).AssertError("The query is empty");
        (await QueryAsync("SELECT * FROM nobody WHERE a = $1", "1")).AssertError("\"nobody\" does not exist");
    }

    [Fact]
    public async Task First_version_takes_values_from_named_fields()
    {
        const string Parameters = """
            {operation: 'executeQuery', additionalFields: {queryParams: 'a, n'},
            query: '={{ "UPDATE people SET name = $1 WHERE id = $2; " + $json.then }}'}
            """;

        (await RunAsync(Parameters, "[{a: 'a, b', n: 1, then: 'SELECT 1 n'}]", version: 1)).AssertOutput("[{n: 1}]");
        (await RunAsync(Parameters, "[{a: 'Z', n: 2, then: ''}]", version: 1)).AssertOutput("[]");
        Assert.Equal("a, b Z Cy", await NamesAsync());
    }
}
