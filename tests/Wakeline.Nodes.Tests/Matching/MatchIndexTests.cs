using System.Text.Json.Nodes;
using CsCheck;
using Wakeline.Nodes.Matching;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Matching;

public class MatchIndexTests
{
    private static readonly JsonArray Values = TestWorkflow.Json("""
        [null, 0, '0', '', false, 'false', 'FALSE', 1, '1', true, 'true', 2, '2', '2.0', 1.5, '1.5', 'a', [], '[]',
         [1], '[1]', {}, '{}', {a: 1, b: 2}, {b: 2, a: 1}, ' {"b": 2, "a": 1}', '{broken}']
        """).AsArray();

    [Theory]
    [InlineData("2, '2'", true)]
    [InlineData("2, '2.0'", false)]
    [InlineData("true, 'TRUE'", true)]
    [InlineData("'true', 'TRUE'", false)]
    [InlineData("false, '0'", true)]
    [InlineData("'false', 0", false)]
    [InlineData("null, []", true)]
    [InlineData("null, {}", false)]
    [InlineData("null, 0", false)]
    [InlineData("'', false", false)]
    [InlineData("{a: 1}, '{\"a\": 1}'", true)]
    [InlineData("{a: 1}, {a: '1'}", false)]
    public void Fuzzy_equality_is_that_of_n8n(string pair, bool expected)
    {
        var values = TestWorkflow.Json($"[{pair}]");

        Assert.Equal(expected, new FuzzyEquality().AreAlike(new Cell(values[0]), new Cell(values[1])));
        Assert.Equal(expected, new FuzzyEquality().AreAlike(new Cell(values[1]), new Cell(values[0])));
    }

    [Theory]
    [InlineData(false, false, false)]
    [InlineData(true, false, false)]
    [InlineData(true, true, false)]
    [InlineData(true, false, true)]
    public void Index_finds_what_comparing_every_pair_finds(bool fuzzy, bool nullIsZero, bool onlyFirst)
    {
        string[] fields = ["x", "y"];
        var rules = new MatchRules(fields, fields)
        {
            Fuzzy = fuzzy ? new(nullIsZero) : null,
            TakesOnlyFirst = onlyFirst,
        };
        var items = Gen.Select(Gen.Int[-1, Values.Count - 1], Gen.Int[-1, 5], MakeItem).Cases(600);
        var (left, right) = (items[..300], items[300..]);
        var index = new MatchIndex(right, rules);

        bool Agree(Item a, Item b, string field) =>
            a.Json.ContainsKey(field) && rules.AreAlike(Cell.Of(a.Json, field), Cell.Of(b.Json, field));
        var expected = left
            .Select(a => right.Where(b => fields.All(field => Agree(a, b, field))).Take(onlyFirst ? 1 : right.Length))
            .ToList();

        Assert.Equal(expected, left.Select(item => index.Find(item).AsEnumerable()).ToList());
        Assert.Equal(right.Except(expected.SelectMany(partners => partners)), index.NotFound);
        Assert.NotEmpty(index.Found);
    }

    private static Item MakeItem(int x, int y) => new(new JsonObject(new[] { (Name: "x", At: x), (Name: "y", At: y) }
        .Where(field => field.At >= 0)
        .Select(field => KeyValuePair.Create(field.Name, Values[field.At]?.DeepClone()))));
}
