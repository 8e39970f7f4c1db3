using CsCheck;

namespace Wakeline.Faim.Tests;

public class SeriesTests
{
    private static readonly Gen<Tensor> Inputs =
        from shape in Gen.Int[1, 4].Array[1, 3]
        from values in Gen.Double[-1e12, 1e12].Array[shape.Aggregate((one, other) => one * other)]
        select new Tensor(shape, values);

    [Theory]
    [InlineData("[1, 2, 3]", "[[[1],[2],[3]]]")]
    [InlineData("[[1, 2], [3, 4]]", "[[[1,2],[3,4]]]")]
    [InlineData("[[[1, 2]], [[3, 4]]]", "[[[1,2]],[[3,4]]]")]
    public void Input_becomes_batch_by_steps_by_features(string input, string expected) =>
        Assert.Equal(expected, Js.Stringify(Series.Normalize(Js.Parse(input)).ToJson()));

    [Fact]
    public void Normalizing_keeps_every_value_in_order_and_changes_nothing_the_second_time() => Inputs.ForAll(input =>
    {
        var once = Series.Normalize(input.ToJson());
        var twice = Series.Normalize(once.ToJson());

        Assert.Equal(input.Values, once.Values);
        Assert.Equal(input.Shape, input.Shape.Length switch { 1 => once.Shape[1..2], var rank => once.Shape[^rank..] });
        Assert.Equal(once.Shape, twice.Shape);
        Assert.Equal(once.Values, twice.Values);
    });

    [Fact]
    public void One_value_that_is_no_number_is_refused_by_its_place() =>
        Gen.Select(Inputs, Gen.Int[0, 99], Gen.OneOf("null", "\"1\"", "true", "{}")).ForAll(one =>
        {
            var json = one.Item1.ToJson();
            var row = Pick(json, one.Item1.Shape.Length - 1, one.Item2);
            row[one.Item2 % row.Count] = Js.Parse(one.Item3);

            var place = $"\"inputData{row.GetPath()[1..]}[{one.Item2 % row.Count}]\" must be a finite number";
            Assert.StartsWith(place, Assert.Throws<NodeException>(() => Series.Normalize(json)).Message);
        });

    [Fact]
    public void One_row_of_another_length_is_refused() =>
        Inputs.Where(input => input.Shape is [> 1, _, ..]).Select(Gen.Int[0, 99]).ForAll(one =>
        {
            var json = one.Item1.ToJson();
            Pick(json, one.Item1.Shape.Length - 1, one.Item2).Add(1);

            Assert.Contains("the same length", Assert.Throws<NodeException>(() => Series.Normalize(json)).Message);
        });

    [Theory]
    [InlineData("[]", "empty array")]
    [InlineData("[[[]]]", "empty array")]
    [InlineData("7", "must be an array of numbers")]
    [InlineData("[[[[1]]]]", "has 4 dimensions")]
    [InlineData("[1, [2]]", "\"inputData[1]\" must be a finite number")]
    [InlineData("[[1], 2]", "\"inputData[1]\" must be an array of 1")]
    [InlineData("[1e999]", "\"inputData[0]\" must be a finite number")]
    public void What_is_no_series_is_refused(string input, string message) =>
        Assert.Contains(message, Assert.Throws<NodeException>(() => Series.Normalize(Js.Parse(input))).Message);

    [Fact]
    public void More_than_fifty_million_values_are_refused_by_their_shape_alone()
    {
        static JsonArray Row(JsonNode first) => [first, .. new JsonNode?[399]];

        var refusal = Assert.Throws<NodeException>(() => Series.Normalize(Row(Row(Row(1)))));

        Assert.Contains("400 × 400 × 400 values, and the limit is 50 million", refusal.Message);
    }

    private static JsonArray Pick(JsonArray json, int depth, int choice) =>
        depth == 0 ? json : Pick(json[choice % json.Count]!.AsArray(), depth - 1, choice);
}
