using System.Text.Json.Nodes;
using CsCheck;
using Microsoft.ClearScript.V8;

namespace Wakeline.Workflows.Tests.Values;

/// <summary>V8 itself says what is right.</summary>
public sealed class JsTests : IDisposable
{
    private static readonly Gen<string> Texts = Gen.String[Gen.Char["01a \"\\\n\u0001é\u2028"], 0, 4];

    private static readonly Gen<JsonNode?> Values = Gen.Recursive<JsonNode?>((depth, inner) => Gen.OneOf(
        Gen.Const((JsonNode?)null),
        Gen.Bool.Select(flag => (JsonNode?)flag),
        Gen.Double[-1e6, 1e6].Select(Js.Number),
        Texts.Select(text => (JsonNode?)text),
        inner.Array[0, depth < 3 ? 3 : 0].Select(elements => (JsonNode?)new JsonArray(elements)),
        Gen.Select(Texts, inner, KeyValuePair.Create).Array[0, depth < 3 ? 3 : 0]
            .Select(fields => (JsonNode?)new JsonObject(fields.DistinctBy(field => field.Key)))));

    private readonly V8ScriptEngine _v8 = new();

    [Fact]
    public void Numbers_print_as_in_JavaScript()
    {
        var numbers =
            Gen.Select(Gen.Double[-10, 10], Gen.Int[-30, 30], (digits, power) => digits * Math.Pow(10, power));

        numbers.ForAll(number =>
        {
            Assert.Equal(Ask("String(x)", number), Js.Format(number));
            Assert.Equal(Ask("JSON.stringify(x)", number), Js.Number(number)!.ToJsonString());
        });
    }

    [Fact]
    public void Text_is_read_as_a_number_as_in_JavaScript() =>
        Gen.String[Gen.Char["019.eE+-xbf \n"], 0, 6].ForAll(text =>
        {
            Assert.Equal(Ask("String(Number(x))", text), Js.Format(Js.ParseNumber(text)));
            Assert.Equal(Ask("String(parseFloat(x))", text), Js.Format(Js.ParseFloat(text)));
        }, cases: 2000);

    [Fact]
    public void Values_convert_as_in_JavaScript() => Values.ForAll(value =>
    {
        var literal = $"({value?.ToJsonString() ?? "null"})";
        Assert.Equal(Ask("JSON.stringify(eval(x), null, 2)", literal), Js.Stringify(value, 2));
        Assert.Equal(Ask("String(eval(x))", literal), Js.ToText(value));
        Assert.Equal(Ask("String(Number(eval(x)))", literal), Js.Format(Js.ToNumber(value)));
        Assert.Equal(Ask("String(!!eval(x))", literal), Js.IsTruthy(value) ? "true" : "false");
        Assert.Equal(value, Js.Parse(Js.Stringify(value)), Js.Comparer);
        Assert.Equal(Js.DeepHash(value), Js.DeepHash(Js.Parse(Js.Stringify(value))));
    });

    [Theory]
    [InlineData("{a: 1, b: [2]}", "{b: [2.0], a: 1}", true)]
    [InlineData("9007199254740993", "9007199254740992", false)]
    [InlineData("[1]", "['1']", false)]
    [InlineData("{a: null}", "{b: null}", false)]
    public void Equality_ignores_spelling_but_not_type_or_digits(string left, string right, bool equal) =>
        Assert.Equal(equal, Js.DeepEquals(Sketch.Literal(left), Sketch.Literal(right)));

    [Theory]
    [InlineData("{a: 'it\\'s \"x\", ]', /* c */ 1: [2,],} // end", """{"1":[2],"a":"it's \"x\", ]"}""")]
    [InlineData("{url: 'http://a.test/b:c'}", """{"url":"http://a.test/b:c"}""")]
    [InlineData("\"\\ud83d\"", "\"\\ud83d\"")]
    [InlineData("{a: alert(1)}", null)]
    [InlineData("{a: 'open}", null)]
    public void Literals_are_read_without_being_evaluated(string text, string? json) =>
        Assert.Equal(json, Js.TryParseLiteral(text, out var value) ? Js.Stringify(value) : null);

    public void Dispose() => _v8.Dispose();

    private string Ask(string expression, object x)
    {
        _v8.Global["x"] = x;
        return (string)_v8.Evaluate(expression);
    }
}
