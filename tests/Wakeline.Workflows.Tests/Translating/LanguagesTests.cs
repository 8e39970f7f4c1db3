using CsCheck;
using Wakeline.Workflows.Translating;

namespace Wakeline.Workflows.Tests.Translating;

public class LanguagesTests
{
    private static readonly string[] There = ["de", "de-CH", "fr", "zh-Hant"];

    [Theory]
    [InlineData(null, "en", "en")]
    [InlineData(null, "de-AT", "de en")]
    [InlineData("de-AT", "en", "de en")]
    [InlineData("DE_ch", "en", "de-CH de en")]
    [InlineData("zh-hant-TW", "en", "zh-Hant en")]
    [InlineData("ja, fr;q=0.5, de;q=0.8", "en", "de en")]
    [InlineData("en-GB,en;q=0.9,de;q=0.8", "de", "en")]
    [InlineData("ja", "fr", "fr en")]
    [InlineData("*, de;q=0.5", "fr", "fr en")]
    [InlineData("de;q=0", "de", "en")]
    [InlineData("de-AT, de;q=0, fr;q=0.1", "en", "fr en")]
    [InlineData("de;q=high,,../x, fr ; Q=0.2", "en", "fr en")]
    public void The_best_language_that_is_there_is_chosen(string? header, string byDefault, string expected) =>
        Assert.Equal(expected, string.Join(' ', new Languages(header, byDefault).Choose(There.Contains)));

    [Fact]
    public void The_highest_quality_wins_in_whatever_order_they_come() =>
        Gen.Shuffle("de fr en ja".Split()).Select(Gen.Int[1, 999].ArrayUnique[4]).ForAll(given =>
        {
            var ranges = given.Item1.Zip(given.Item2).ToList();
            var header = string.Join(", ", ranges.Select(range => $"{range.First};q=0.{range.Second:000}"));
            var best = ranges.Where(range => range.First != "ja").MaxBy(range => range.Second).First;
            Assert.Equal(best, new Languages(header).Choose(There.Contains)[0]);
        });

    [Fact]
    public void Any_header_gives_locales_that_are_there_and_ends_in_English() =>
        Gen.OneOf("de", "-", "CH", ",", ";", "q=", "0", ".", "1", "*", " ", "_", "é").Array[0, 12].ForAll(parts =>
        {
            var chosen = new Languages(string.Concat(parts)).Choose(There.Contains);
            Assert.Equal("en", chosen[^1]);
            Assert.Subset(There.ToHashSet(), chosen.SkipLast(1).ToHashSet());
        });
}
