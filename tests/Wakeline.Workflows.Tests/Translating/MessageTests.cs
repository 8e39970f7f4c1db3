using CsCheck;
using Wakeline.Workflows.Translating;

namespace Wakeline.Workflows.Tests.Translating;

public class MessageTests
{
    private static readonly Dictionary<string, string> Values = new() { ["max"] = "9", ["default"] = "{max} @:save" };

    private static readonly Dictionary<string, string> Others = new()
    {
        ["save"] = "speichern",
        ["base.limit"] = "bis {max}",
        ["with space"] = "@:save!",
        ["round"] = "@:self",
    };

    [Theory]
    [InlineData("Höchstens { max }.", "Höchstens 9.")]
    [InlineData("{default}", "{max} @:save")]
    [InlineData("Von 1 @:base.limit.", "Von 1 bis 9.")]
    [InlineData("@.capitalize:save, @.upper:(save)s, @:{'with space'}", "Speichern, SPEICHERNs, speichern!")]
    [InlineData("jan@example.com, {'@'}:save, {'{'}", "jan@example.com, @:save, {")]
    [InlineData("{{ $json.a }} {{name}} {\"a\": {\"b\": 1}}", "{{ $json.a }} {{name}} {\"a\": {\"b\": 1}}")]
    public void Placeholders_and_links_are_filled_in(string text, string expected) =>
        Assert.Equal(expected, Render(text));

    [Fact]
    public void What_the_English_text_has_in_braces_is_kept() =>
        Assert.Equal("Ruft /users/{max} ab", Render("Ruft /users/{max} ab", "Gets /users/{max}"));

    [Theory]
    [InlineData("Bis {maximum}", "", "broken_placeholder", "Use one of {max}, {default}")]
    [InlineData("Bis {max", "", "broken_placeholder", "brace without its partner")]
    [InlineData("Der Lauf", "The run {id}", "broken_placeholder", "lacks {id}")]
    [InlineData("@:nothing", "", "broken_link", "\"nothing\"")]
    [InlineData("@: save", "", "broken_link", "has no text")]
    [InlineData("@.loud:save", "", "broken_link", "modifier")]
    [InlineData("@:round", "", "broken_link", "self → round → self")]
    public void What_is_broken_is_named(string text, string english, string code, string words)
    {
        var fault = Assert.Throws<MessageException>(() => Render(text, english));
        Assert.Equal(code, fault.Code);
        Assert.Contains(words, fault.Message);
    }

    [Fact]
    public void Links_that_double_at_each_step_end_at_the_limit()
    {
        static (string, string)? Follow(string key) => (key, key.Length > 60 ? "" : $"@:{key}x @:{key}x");

        var fault = Assert.Throws<MessageException>(() => Message.Render(("self", "@:x"), "", Values, Follow));
        Assert.Contains("limit of 100 links", fault.Message);
    }

    [Fact]
    public void A_link_to_any_quoted_text_gives_that_text() => Gen.String[Gen.Char["a{}@:.'() "], 0, 12].ForAll(text =>
        Assert.Equal(text, Message.Render(("self", "@:a"), "", Values, key => (key, Message.Quote(text)))));

    [Fact]
    public void Links_are_refused_exactly_when_they_go_round() => Gen.Int[-2, 5].Array[6].ForAll(next =>
    {
        (string, string)? Follow(string key) =>
            (key, next[key[0] - '0'] is >= 0 and var other ? $"@:{other}" : "end");

        var ends = Enumerable.Range(0, 6).Aggregate(0, (at, _) => at < 0 ? at : next[at]) < 0;
        var fault = Record.Exception(() => Assert.Equal("end", Message.Render(("self", "@:0"), "", Values, Follow)));
        Assert.Equal(ends ? null : true, fault?.Message.Contains("go round"));
    });

    private static string Render(string text, string english = "") => Message.Render(
        ("self", text),
        english,
        Values,
        key => (key == "self" ? text : Others.GetValueOrDefault(key)) is { } found ? (key, found) : null);
}
