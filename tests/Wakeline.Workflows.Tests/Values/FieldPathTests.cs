using System.Text.Json.Nodes;
using CsCheck;

namespace Wakeline.Workflows.Tests.Values;

public class FieldPathTests
{
    [Theory]
    [InlineData("{}", "a.0.b", "{a: [{b: 1}]}")]
    [InlineData("{a: [5]}", "a[2]", "{a: [5, null, 1]}")]
    [InlineData("{a: 'text'}", "a.b", "{a: {b: 1}}")]
    [InlineData("{'a.b': 0}", "a.b", "{'a.b': 1}")]
    [InlineData("{}", "a[\"b.c\"]", "{a: {'b.c': 1}}")]
    [InlineData("{}", "a[01]", "{a: {'01': 1}}")]
    [InlineData("{}", "a.", "{a: {'': 1}}")]
    public void Writing_makes_what_is_missing_on_the_way(string before, string path, string after)
    {
        var json = Sketch.Literal(before).AsObject();

        FieldPath.Set(json, path, 1);

        json.AssertIs(after);
    }

    [Theory]
    [InlineData("a.list[1]", true, "null")]
    [InlineData("a.list.length", true, "2")]
    [InlineData("a.list[2]", false, "null")]
    [InlineData("a.list[0].b", false, "null")]
    public void Reading_tells_null_from_missing(string path, bool found, string value)
    {
        Assert.Equal(found, FieldPath.TryGet(Sketch.Literal("{a: {list: [1, null]}}"), path, out var result));
        Assert.Equal(value, Js.Stringify(result));
    }

    [Fact]
    public void What_is_written_is_read_back_and_can_be_removed() =>
        Gen.String[Gen.Char["ab1.[]\""], 0, 6].ForAll(path =>
        {
            var json = new JsonObject();
            FieldPath.Set(json, path, "value");
            Assert.Equal("value", (string?)FieldPath.Get(json, path));
            Assert.True(FieldPath.Unset(json, path));
            Assert.Null(FieldPath.Get(json, path));
        }, cases: 2000);

    [Fact]
    public void Position_far_past_the_end_is_refused() =>
        Assert.Throws<NodeException>(() => FieldPath.Set([], "orders.4000000000", 1));
}
