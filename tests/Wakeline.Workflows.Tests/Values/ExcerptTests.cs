namespace Wakeline.Workflows.Tests.Values;

public sealed class ExcerptTests
{
    [Theory]
    [InlineData("abc", "abc")]
    [InlineData("abcd", "abc…")]
    [InlineData("ab😀", "ab😀")]
    [InlineData("ab😀c", "ab😀…")]
    public void Only_longer_text_is_cut(string text, string expected) => Assert.Equal(expected, Excerpt.Of(text, 3));

    [Fact]
    public void Value_in_an_error_is_not_cut_inside_an_emoji()
    {
        var start = $"{new string('a', 58)}😀";

        var error = Assert.Throws<NodeException>(() => FieldType.Number.Convert($"{start} and more", "count"));

        Assert.EndsWith($"{start}….", error.Message, StringComparison.Ordinal);
    }
}
