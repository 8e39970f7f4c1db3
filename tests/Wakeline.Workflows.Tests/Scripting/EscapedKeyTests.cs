using System.Text.Json.Nodes;
using CsCheck;

namespace Wakeline.Workflows.Tests.Scripting;

/// <summary>V8's own parser takes a key with an escape for a key with a backslash that it has seen before.</summary>
public sealed class EscapedKeyTests(Scripts scripts) : IClassFixture<Scripts>
{
    private const string Twins = """[{"h": 0, "1\\": 1}, {"h": 0, "1\n": 2}, {"h": 0, "1\"": 3}]""";

    private static readonly Gen<string> Texts = Gen.String[Gen.Char["1n\\\"\n:é"], 0, 3];

    [Fact]
    public async Task Items_keep_their_keys() => Assert.Equal(
        """{'h':0,'1\\':1} {'h':0,'1\n':2} {'h':0,'1\'':3}""",
        await scripts.CodeAsync("return items", new FakeRun(Twins)));

    [Theory]
    [InlineData("JSON.parse($json.text)")]
    [InlineData("JSON.parse({ toString: () => $json.text })")]
    [InlineData("JSON.parse($json.text, (key, value) => value)")]
    [InlineData("$json.text.parseJson()")]
    public void Text_that_a_script_parses_keeps_its_keys(string code) =>
        Assert.Equal(Scripts.Show(Js.Parse(Twins)), scripts.Expression(code, Carrying(Twins)));

    [Fact]
    public void Reviver_changes_and_drops_values_from_the_inside_out() => Assert.Equal(
        """{'a\n':{'c':[20,30]}}""",
        scripts.Expression(
            "JSON.parse($json.text, (key, value) => key === 'b' ? undefined : value > 1 ? value * 10 : value)",
            Carrying("""{"a\n": {"b": 1, "c": [2, 3]}}""")));

    [Theory]
    [InlineData(""" { "\t" : [ true , false , null , -1.5e3 , [ ] , { } , "\\" ] , "" : "" } """)]
    [InlineData("""{"\t": 1, "__proto__": {"a": 1}}""")]
    public void Every_kind_of_value_is_read_beside_an_escaped_key(string text) => Assert.Equal(
        Js.Parse(text),
        Js.Parse(scripts.Expression("JSON.parse($json.text)", Carrying(text)).Replace('\'', '"')),
        Js.Comparer);

    [Fact]
    public async Task Broken_text_is_still_refused() =>
        Assert.Contains("JSON", await scripts.FailureAsync("JSON.parse(items[0].json.text)", Carrying("""{"\n": }""")));

    [Fact]
    public Task Any_keys_pass_through_code() => Gen.Select(Texts, Texts).Array[30].ForAllAsync(async fields =>
    {
        var items = new JsonArray([.. fields.Select(field => Record(field.Item1, field.Item2))]);

        var output = await scripts.CodeAsync("return items", new FakeRun(items.ToJsonString()));

        Assert.Equal(string.Join(' ', items.Select(Scripts.Show)), output);
    });

    /// <summary>V8 guesses only after a key that has had one follower so far.</summary>
    private static JsonObject Record(string key, string value) => new() { [$"before {value}"] = 0, [key] = value };

    private static FakeRun Carrying(string text) => new($"[{new JsonObject { ["text"] = text }.ToJsonString()}]");
}
