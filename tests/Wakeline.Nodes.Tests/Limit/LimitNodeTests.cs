namespace Wakeline.Nodes.Tests.Limit;

public class LimitNodeTests
{
    [Theory]
    [InlineData("{}", new[] { 0 })]
    [InlineData("{maxItems: 0}", new int[0])]
    [InlineData("{maxItems: 1e12}", new[] { 0, 1, 2 })]
    [InlineData("{maxItems: -1}", new[] { 0, 1 })]
    [InlineData("{maxItems: '2', keep: 'lastItems'}", new[] { 1, 2 })]
    [InlineData("{maxItems: 5, keep: 'lastItems'}", new[] { 0, 1, 2 })]
    [InlineData("{maxItems: 0, keep: 'lastItems'}", new int[0])]
    public async Task First_or_last_items_are_kept(string parameters, int[] kept)
    {
        var run = await TestWorkflow.RunNodeAsync("limit", 1, parameters, "[{n: 0}, {n: 1}, {n: 2}]");

        Assert.Equal(kept, run.Items().Select(item => item.Links.Single().Item));
    }

    [Fact]
    public async Task Maximum_must_be_a_number() =>
        (await TestWorkflow.RunNodeAsync("limit", 1, "{maxItems: '={{ \"few\" }}'}")).AssertError("maxItems");
}
