using System.Text.Json.Nodes;
using CsCheck;
using Wakeline.Nodes.Postgres.Sql;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Postgres;

public class SqlTextTests
{
    private static readonly string[] Pieces =
        ["'", "\"", "\\", ";", "$1", "$$", "--", "/*", "*/", "{", "}", ",", " ", "\n", "NULL", "e", "(", "é"];

    private static readonly Gen<string> Awkward =
        Gen.Int[0, Pieces.Length - 1].Array[0, 8].Select(places => string.Concat(places.Select(at => Pieces[at])));

    [Fact]
    public void Array_reads_back_as_it_was_written() => Awkward.Null().Array[0, 5].ForAll(elements =>
    {
        var array = new JsonArray([.. elements.Select(element => (JsonNode?)element)]);

        Assert.True(Js.DeepEquals(array, ArrayText.Read(ArrayText.Write(array, Js.ToText), text => text)));
    });

    [Fact]
    public void Value_never_changes_the_text_of_a_statement() => Awkward.ForAll(value => Assert.Equal(
        "SELECT  @wakeline_1 ,  @wakeline_2 ,  @wakeline_3 ",
        new SqlScript("SELECT $1, '%$1#%', $1:csv").Bind([value]).Single().ToString()));

    [Fact]
    public void Nothing_in_quotes_ends_a_statement_or_is_a_placeholder() => Awkward.ForAll(text =>
    {
        var escaped = text.Replace("\\", "\\\\").Replace("'", "\\'");
        var sql = $"SELECT '{text.Replace("'", "''")}', E'{escaped}', $q${text} $q$ {Statement.Quote($"a{text}")}";

        var statements = new SqlScript($"{sql};{sql}").Bind([]);

        Assert.Equal([sql, sql], statements.Select(statement => statement.ToString()));
    });

    [Fact]
    public void Argument_of_a_new_function_is_no_placeholder() =>
        Assert.False(new SqlScript("CREATE FUNCTION f(int) RETURNS int RETURN $1").Bind([]).Single().HasValues);

    [Theory]
    [InlineData("SELECT {{ $json.id }}", true)]
    [InlineData("SELECT $1", false)]
    public void Check_warns_of_values_pasted_into_sql(string query, bool warns)
    {
        var workflow = new TestWorkflow()
            .Then("Node", "postgres", 2.6, $"{{operation: 'executeQuery', query: '{query}'}}");

        Assert.Equal(warns, workflow.Check().Any(problem => problem.Contains("become SQL")));
    }
}
