using CsCheck;
using Wakeline.Nodes.Agents.Tools;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Agents;

public class ArithmeticTests
{
    [Theory]
    [InlineData("1 + 2 * 3 - 8 / 4 / 2", 6)]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2 ** -1 + .5e1", 5.5)]
    [InlineData("7 % 4 + 3!", 9)]
    [InlineData("max(1, sqrt(16), 2) + round(2.567, 1) + floor(PI)", 9.6)]
    public void Operators_bind_as_in_mathematics(string text, double expected) =>
        Assert.Equal(expected, Arithmetic.Evaluate(text), precision: 10);

    [Theory]
    [InlineData("", "ends too early")]
    [InlineData("1,000 + 1", "\",\" was not expected")]
    [InlineData("constructor(1)", "no function constructor")]
    [InlineData("1e9!", "not a finite number")]
    public void Anything_else_is_refused(string text, string words) =>
        Assert.Contains(words, Assert.Throws<NodeException>(() => Arithmetic.Evaluate(text)).Message);

    [Fact]
    public void Deep_nesting_is_refused_before_the_stack_runs_out() =>
        Assert.Contains("nested", Assert.Throws<NodeException>(() => Arithmetic.Evaluate(new('(', 9000))).Message);

    [Fact]
    public void Written_tree_has_the_value_of_the_tree() => Tree(depth: 4)
        .Where(tree => double.IsFinite(tree.Value))
        .ForAll(tree => Assert.Equal(tree.Value, Arithmetic.Evaluate(tree.Text)));

    [Fact]
    public void Any_text_gives_a_number_or_an_explanation() =>
        Gen.OneOf("1", ".", "e", "(", ")", ",", "-", "^", "!", "/", "min", "sign", " ", "$", "٣").Array[0, 10]
            .Select(tokens => string.Concat(tokens))
            .ForAll(text => Assert.True(Record.Exception(() => Arithmetic.Evaluate(text)) is null or NodeException));

    private static Gen<(string Text, double Value)> Tree(int depth) => depth == 0
        ? Gen.Int[-400, 400].Select(n => (Js.Format(n / 8.0), n / 8.0))
        : Gen.Select(Tree(depth - 1), Gen.Char["+-*/"], Tree(depth - 1), (left, sign, right) => (
            $"({left.Text} {sign} {right.Text})",
            sign switch
            {
                '+' => left.Value + right.Value,
                '-' => left.Value - right.Value,
                '*' => left.Value * right.Value,
                _ => left.Value / right.Value,
            }));
}
