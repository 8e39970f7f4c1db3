namespace Wakeline.Workflows.Tests.Sdk;

public class VersioningTests
{
    private static readonly StubNode Old = Versioned("old", new("thing", "Thing") { Deprecation = "Use version 2." });

    private static readonly StubNode New =
        Versioned("new", new("thing", "Thing") { Versions = [2, 2.1, 3], DefaultVersion = 2.1, Aliases = ["gadget"] });

    [Theory]
    [InlineData("{typeVersion: 1}", "[{old: 1}]")]
    [InlineData("{typeVersion: 2}", "[{new: 2}]")]
    [InlineData("{typeVersion: '3', type: 'gadget'}", "[{new: 3}]")]
    [InlineData("{typeVersion: null}", "[{new: 2.1}]")]
    public async Task Workflow_keeps_the_version_that_it_names(string node, string expected) =>
        (await new Sketch("T:thing", "S>T", Old, New).Node("T", node).RunAsync()).AssertOutput("T", expected);

    [Fact]
    public void Unknown_version_is_refused_with_the_known_ones() => Assert.Equal(
        "Version 2.2 of thing is not implemented. Use one of 1, 2, 2.1, 3.",
        Assert.Single(new Sketch("T:thing", "S>T", Old, New).Node("T", "{typeVersion: 2.2}").Check()).Message);

    [Fact]
    public void Deprecated_version_gets_a_warning() =>
        Assert.EndsWith("Use version 2.", Assert.Single(new Sketch("T:thing", "S>T", Old, New).Check()).Message);

    [Fact]
    public void Two_classes_cannot_claim_one_version() =>
        Assert.Throws<ArgumentException>(() => new NodeCatalog([Old, Old]));

    private static StubNode Versioned(string name, NodeDescription description) =>
        new(description, context => NodeOutput.Of([new Item(new() { [name] = context.Version })]));
}
