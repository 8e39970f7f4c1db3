namespace Wakeline.Workflows.Tests.Values;

public class JsRegexTests
{
    [Theory]
    [InlineData(@"^\d$", "٣", false)]
    [InlineData(@"^\w$", "é", false)]
    [InlineData("^a$", "a\n", false)]
    [InlineData("/^b$/m", "a\r\nb\r\n", true)]
    [InlineData("a.b", "a\rb", false)]
    [InlineData("a[^]b", "a\nb", true)]
    [InlineData(@"\A\@", "A@", true)]
    [InlineData(@"/^\p{L}.$/u", "é😀", true)]
    [InlineData("/b/y", "ab", false)]
    [InlineData("/usr/local", "/usr/local", true)]
    public void Dialect_is_that_of_JavaScript(string pattern, string text, bool expected) =>
        Assert.Equal(expected, JsRegex.Parse(pattern).IsMatch(text));

    [Theory]
    [InlineData("b", "[$`|$&|$'|$$]", "a[a|b|cb|$]cb")]
    [InlineData("/b/g", "$0$1${x}", "a$0$1${x}c$0$1${x}")]
    [InlineData("(?<first>a)(b)", "$2$<first>$12", "baa2cb")]
    public void Replacement_is_that_of_JavaScript(string pattern, string replacement, string expected) =>
        Assert.Equal(expected, JsRegex.Parse(pattern).Replace("abcb", replacement));

    [Fact]
    public void Invalid_pattern_is_named() =>
        Assert.Contains("/(/", Assert.Throws<NodeException>(() => JsRegex.Create("(")).Message);

    [Fact]
    public void Deeply_nested_pattern_is_refused() =>
        Assert.Throws<NodeException>(() => JsRegex.Create(new string('(', 90_000)));

    [Fact]
    public void Endless_backtracking_is_stopped() => Assert.Contains(
        "more than a second",
        Assert.Throws<NodeException>(() => JsRegex.Create(@"^(a|aa?)+\1$").IsMatch("!".PadLeft(200, 'a'))).Message);
}
