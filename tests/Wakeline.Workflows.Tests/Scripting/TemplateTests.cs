using System.Text.Json.Nodes;
using CsCheck;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Tests.Scripting;

public sealed class TemplateTests(Scripts scripts) : IClassFixture<Scripts>
{
    private static FakeRun Data => new("[{s: 'Hi', n: 3, o: {a: 1}, l: [3, 1, 2], z: null, f: false, keys: 5}]");

    [Theory]
    [InlineData("{{ $json.o }}", "{'a':1}")]
    [InlineData("{{ {a: $json.n} }}", "{'a':3}")]
    [InlineData("{{ $json.z }}", "null")]
    [InlineData("{{ $json.nope }}", "Undefined")]
    [InlineData("{{ 0 / 0 }}", "NotFinite")]
    [InlineData("{{ 1; }}", "1")]
    [InlineData("{{ 1 // why }}", "1")]
    public void A_lone_expression_keeps_its_type(string text, string expected) =>
        Assert.Equal(expected, scripts.Template(text, Data));

    [Theory]
    [InlineData("{{ $json.o }} ", "'[object Object] '")]
    [InlineData("{{ $json.l }}|{{ $json.z }}|{{ $json.nope }}|{{ NaN }}|{{ $json.f }}|{{ 0 }}", "'3,1,2||||false|0'")]
    [InlineData("{{ 1 }}{{ 2 }}", "'12'")]
    [InlineData("at {{ DateTime.fromMillis(0) }}", "'at 1970-01-01T01:00:00.000+01:00'")]
    [InlineData("", "''")]
    [InlineData("a }} b", "'a }} b'")]
    [InlineData("a {{ 1", "'a 1'")]
    [InlineData(@"\{{ 1 }}", @"'\\{{ 1 }}'")]
    [InlineData(@"\\{{ 1 }}\\", @"'\\1\\\\'")]
    [InlineData(@"{{ '\}}' }}", "'}}'")]
    public void Text_around_an_expression_makes_it_text(string text, string expected) =>
        Assert.Equal(expected, scripts.Template(text, Data));

    [Theory]
    [InlineData("{{ $json.nope.deeper }}", "Undefined")]
    [InlineData("{{ $json.s.nope() }}", "Undefined")]
    [InlineData("{{ JSON.parse('{') }}", "Undefined")]
    [InlineData("{{ nope ?? 'fallback' }}", "'fallback'")]
    [InlineData("a{{ $json.z.x() }}b{{ 2 }}", "'ab2'")]
    public void Ordinary_JavaScript_errors_give_nothing(string text, string expected) =>
        Assert.Equal(expected, scripts.Template(text, Data));

    [Theory]
    [InlineData("{{ 1 + }}", "{{ 1 + }} is not valid")]
    [InlineData("{{ }}", "single expression")]
    [InlineData("{{ let a = 1; a }}", "single expression")]
    [InlineData("{{ {a: {b: 1}} }}", "write \"} }\"")]
    [InlineData("{{ $json.s.trim }}", "Add () to call it")]
    [InlineData("{{ new RegExp('(') }}", "regular expression")]
    [InlineData("{{ $json.nope.first() }}", "Write ?.first()")]
    [InlineData("{{ (function f() { f(); })() }}", "call stack")]
    public void Other_errors_fail(string text, string words) => Assert.Contains(words, scripts.Template(text, Data));

    [Theory]
    [InlineData("[$json.keys, $json.values, $json.l.first]", "[5,null,null]")]
    [InlineData("$json.keys().length", "7")]
    [InlineData("[$json.z.isEmpty(), $json.nope.isNotEmpty()]", "[true,false]")]
    [InlineData("$json.nope?.a.first().b", "Undefined")]
    [InlineData("$json.o?.nope.isEmpty()", "true")]
    [InlineData("$json.l?.first?.().isOdd()", "true")]
    [InlineData("`${$json.l.map(n => n.isEven()).last()}`", "'true'")]
    [InlineData("[Math.round(2.5), [...new Map([[1, 2]]).keys()]]", "[3,[1]]")]
    [InlineData("Interval.after($now, 5).length()", "5")]
    public void Extension_methods_shadow_neither_data_nor_built_in_methods(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code, Data));

    [Fact]
    public void One_failure_in_a_batch_spoils_no_other_result()
    {
        var run = new FakeRun("[{n: 1}, {n: 1.5}, {n: 2}]");
        var results = scripts.For(run).Evaluate(Templates("$json.n.isEven()", "'#'"), 0, 3);

        Assert.Equal(
            ["false", "'#'", "Error", "'#'", "true", "'#'"],
            results.Cast<ScriptValue>().Select(value => value.Error is null ? Scripts.Show(value) : "Error"));
    }

    [Fact]
    public void An_expression_that_changes_data_changes_it_for_no_other()
    {
        var templates = Templates(
            "$json.l.sort().pop()",
            "$('Earlier').all().pop().json.id",
            "$json.l.join() + $items('Earlier').length");
        var results = scripts.For(Data).Evaluate(templates, 0, 1);

        Assert.Equal(["3", "'b'", "'3,1,22'"], results.Cast<ScriptValue>().Select(Scripts.Show));
    }

    [Fact]
    public void Dates_are_told_apart_from_text()
    {
        var results = scripts.For().Evaluate(Templates("$now", "$now.toISO()"), 0, 1);

        Assert.Equal([ScriptValueKind.Date, ScriptValueKind.Json], results.Cast<ScriptValue>().Select(v => v.Kind));
    }

    [Fact]
    public void Text_cut_inside_an_emoji_is_still_text() =>
        Assert.Equal("'a\uFFFD'", scripts.Expression("'a😀'.slice(0, 2)"));

    [Fact]
    public void Plain_field_reads_start_no_V8()
    {
        using var fresh = new Scripts();
        const string text = "{{ $json.s }}/{{ $json['l'][1] }}/{{ $json.l.length }}/{{ $('Earlier').item.json.id }}";

        Assert.Equal("'Hi/1/3/a'", fresh.Template(text, Data));
        Assert.Equal(0, fresh.Pool.Created);
    }

    [Fact]
    public void Field_reads_agree_with_V8()
    {
        var run = new FakeRun("[{a: {a: [1.5, {a: null}, 'text'], 0: false, length: 2}, b: [[], -0.0, 1e21]}]");
        string[] steps = [".a", ".b", "?.a", "[0]", "[1]", "[2]", "['0']", "['01']", ".length", ".toString"];
        Joined(steps, longest: 4).Select(tail => $"$json{tail}").ForAll(path =>
        {
            // Parentheses hide the path from the shortcut.
            Assert.Equal(scripts.Expression($"({path})", run), scripts.Expression(path, run));
            Assert.Equal(scripts.Template($"<{{{{ ({path}) }}}}", run), scripts.Template($"<{{{{ {path} }}}}", run));
        });
    }

    [Fact]
    public void Whatever_parses_still_compiles_once_it_is_rewritten()
    {
        string[] links = [".first()", "?.first()", "?.a", "?.()", "[$if(1, a?.b)]", ".map(x => x.sum())", ",a", "\n+a"];
        Joined(links, longest: 6).ForAll(tail =>
            Assert.DoesNotContain("error", scripts.Expression($"(() => {{ const a = 1\n a{tail} }}, 1)")));
    }

    [Fact]
    public void Any_text_gives_a_value_or_an_error_of_its_own()
    {
        string[] pieces = ["{{", "}}", "{", "}", "\\", "'", "`", "$json", "?.", ".first()", "$if(", ",", ")", "\n"];
        Joined(pieces, longest: 10).ForAll(text =>
        {
            var isInvalid = Template.Parse($"={text}").SyntaxError is not null;
            Assert.Equal(isInvalid, scripts.Template(text, Data).Contains("is not valid"));
        });
    }

    [Fact]
    public void Nesting_past_the_parsers_stack_is_a_syntax_error() =>
        Assert.Contains("too deeply", Template.Parse($"={{{{ {new string('(', 200_000)}1 }}}}").SyntaxError);

    [Fact]
    public void A_node_can_add_variables_for_one_evaluation()
    {
        var page = Templates("$response?.body.next + $pageCount");
        var variables = new JsonObject { ["$response"] = FakeRun.Json("{body: {next: 10}}"), ["$pageCount"] = 2 };

        Assert.Equal("12", Scripts.Show(scripts.For().Evaluate(page, 0, 1, variables)[0, 0]));
        Assert.Equal("NotFinite", Scripts.Show(scripts.For().Evaluate(page, 0, 1)[0, 0]));
    }

    private static Template[] Templates(params string[] codes) =>
        [.. codes.Select(code => Template.Parse($"={{{{ {code} }}}}"))];

    private static Gen<string> Joined(string[] pieces, int longest) =>
        Gen.OneOf(pieces).Array[0, longest].Select(string.Concat);
}
