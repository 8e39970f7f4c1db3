namespace Wakeline.Workflows.Tests.Scripting;

public sealed class NumberMethodTests(Scripts scripts) : IClassFixture<Scripts>
{
    [Theory]
    [InlineData("[(2.5).round(), (-2.5).round(), (1.005).round(2)]", "[3,-3,1]")]
    [InlineData("[(1.5).floor(), (1.5).ceil(), (-2).abs(), (1.7).toInt()]", "[1,2,2,2]")]
    [InlineData("[(2).isEven(), (-3).isOdd(), (1.5).isInteger()]", "[true,true,false]")]
    [InlineData("[(0).isEmpty(), (1).isNotEmpty(), (0).toBoolean()]", "[true,true,false]")]
    [InlineData("(1234.5678).format()", "'1,234.568'")]
    [InlineData("(1234.5).format('de-DE')", "'1.234,5'")]
    [InlineData("(0.256).format('en-US', { style: 'percent' })", "'26%'")]
    public void Numbers_are_rounded_tested_and_formatted(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("(1700000000000).toDateTime()", "'2023-11-14T23:13:20.000+01:00'")]
    [InlineData("(1700000000).toDateTime('s')", "'2023-11-14T23:13:20.000+01:00'")]
    [InlineData("(1700000000000123).toDateTime('us')", "'2023-11-14T23:13:20.000+01:00'")]
    [InlineData("(45000.5).toDateTime('excel')", "'2023-03-15T13:00:00.000+01:00'")]
    public void Timestamps_become_dates_in_the_workflows_zone(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("[true.toNumber(), false.toInt(), true.toFloat()]", "[1,0,1]")]
    [InlineData("[false.isEmpty(), true.isEmpty()]", "[true,false]")]
    public void Booleans_convert_to_numbers(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("(1.5).isEven()", "not a whole number")]
    [InlineData("(1).toDateTime('days')", "does not know")]
    public void Misuse_fails_and_says_why(string code, string words) =>
        Assert.Contains(words, scripts.Expression(code));
}
