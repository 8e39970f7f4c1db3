using System.Text.Json.Nodes;
using CsCheck;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Agents;

public class FromAITests
{
    private static readonly Gen<string> Awkward = Gen
        .OneOf("a", " ", "(", ")", ",", "'", "\"", "`", "\\", "\n", "é", "$fromAI(", "//").Array[0, 8]
        .Select(pieces => string.Concat(pieces));

    [Fact]
    public void Every_call_is_read_whatever_its_description_holds() =>
        Gen.Select(Awkward, Gen.OneOf("string", "number", "boolean"), Gen.Bool).Array[0, 4].ForAll(calls =>
        {
            var text = string.Concat(calls.Select((call, index) =>
                $"(x {{{{ f($fromAI('k{index}', {Js.Stringify(call.Item1)}, "
                + $"`{call.Item2}`{(call.Item3 ? ", 1" : "")})) }}}}"));

            var schema = ToolDefinition.SchemaFromAI(new JsonObject { ["rows"] = new JsonArray($"={text}") });

            Assert.Equal(
                calls.Select((call, index) => ($"k{index}", call.Item1, call.Item2, call.Item3)),
                schema["properties"]!.AsObject().Select(property => (
                    property.Key,
                    Js.AsString(property.Value!["description"]) ?? "",
                    Js.ToText(property.Value["type"]),
                    !schema["required"]!.AsArray().Select(Js.ToText).Contains(property.Key))));
        });

    [Fact]
    public void Any_text_gives_a_schema_or_an_explanation() => Awkward.ForAll(text =>
        Assert.True(Record.Exception(() => ToolDefinition.SchemaFromAI($"$fromAI({text}")) is null or NodeException));

    [Fact]
    public void Call_within_a_default_counts_too() =>
        ToolDefinition.SchemaFromAI("$fromAI('a', 'x' + 'y', 'string', $fromai('b'))")["properties"]
            .AssertIs("{a: {type: 'string', description: 'xy'}, b: {type: 'string'}}");

    [Theory]
    [InlineData("$fromAI(key)", "needs a key in quotes")]
    [InlineData("$fromAI('a', '', 'date')", "no type \"date\"")]
    [InlineData("$fromAI('a') $fromAI('a', '', 'number')", "two types")]
    public void Mistake_is_named(string text, string words) =>
        Assert.Contains(words, Assert.Throws<NodeException>(() => ToolDefinition.SchemaFromAI(text)).Message);
}
