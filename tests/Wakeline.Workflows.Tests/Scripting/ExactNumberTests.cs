using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Tests.Scripting;

/// <summary>The two ids here are neighbours, and round to the same double.</summary>
public sealed class ExactNumberTests(Scripts scripts) : IClassFixture<Scripts>
{
    private const string A = "1234567890123456789";
    private const string B = "1234567890123456790";

    private static FakeRun Run => new($$"""[{"id": {{A}}, "name": "a"}, {"id": {{B}}, "name": "b"}]""");

    [Theory]
    [InlineData("{{ $json.id }}", B)]
    [InlineData("/users/{{ $json.id }}", $"'/users/{B}'")]
    [InlineData("{{ $json.nope ?? $json.id }}", B)]
    [InlineData("/users/{{ $json.nope ?? $json.id }}", $"'/users/{B}'")]
    [InlineData("{{ { user: [$json.id] } }}", $"{{'user':[{B}]}}")]
    public void An_id_passes_through_an_expression(string text, string expected) =>
        Assert.Equal(expected, Scripts.Show(scripts.For(Run).Evaluate([Template.Parse($"={text}")], 0, 2)[1, 0]));

    [Theory]
    [InlineData("return items.reverse()")]
    [InlineData("return items.map(item => ({ ...item.json })).reverse()")]
    public async Task Ids_pass_through_code_that_reorders_them(string code) =>
        Assert.Equal($"{{'id':{B},'name':'b'}} {{'id':{A},'name':'a'}}", await scripts.CodeAsync(code, Run));

    [Fact]
    public async Task An_id_may_be_renamed_for_each_item() => Assert.Equal(
        $"{{'key':{A}}} {{'key':{B}}}",
        await scripts.CodeAsync("return { key: $json.id }", Run, CodeMode.EachItem));

    [Fact]
    public async Task Ids_in_one_array_keep_their_places() => Assert.Equal(
        $"{{'ids':[{B},{A}]}}",
        await scripts.CodeAsync("return items", new FakeRun($$"""[{"ids": [{{B}}, {{A}}]}]""")));

    [Fact]
    public async Task An_id_that_cannot_be_told_from_its_neighbour_is_not_guessed() => Assert.Equal(
        "{'x':1234567890123456800} {}",
        await scripts.CodeAsync("return [{ x: items[1].json.id }, {}]", Run));
}
