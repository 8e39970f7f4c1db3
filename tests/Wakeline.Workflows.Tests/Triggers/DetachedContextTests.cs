using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Tests.Triggers;

public class DetachedContextTests
{
    private readonly Feed _feed = new();
    private readonly Sketch _sketch;

    public DetachedContextTests() => _sketch = new Sketch("F:feed A:pass", "F>A", _feed)
        .Node("F", "{parameters: {step: '={{ 2 * 5 }}'}, credentials: {feedApi: {id: 3, name: 'News'}}}");

    [Fact]
    public async Task Poll_keeps_its_place_in_static_data_and_its_items_start_a_run()
    {
        using var workflow = _sketch.Compile();
        var kept = new JsonObject();

        await _feed.PollAsync(DetachedContext.Create(workflow, _sketch.Host, "F", kept));
        var items = await _feed.PollAsync(DetachedContext.Create(workflow, _sketch.Host, "F", kept));

        kept.AssertIs("{'node:F': {seen: 20}}");
        (await _sketch.RunAsync(new RunRequest { Mode = "trigger", StartNode = "F", Input = items }))
            .AssertOutput("A", "[{seen: 20}]");
    }

    [Fact]
    public async Task Choices_are_loaded_with_the_nodes_credential()
    {
        using var workflow = _sketch.Compile();
        var load = _feed.Description.Parameters[1].LoadChoices!;
        var host =
            _sketch.Host with { FindCredential = (which, _) => new(new JsonObject { ["user"] = $"u{which.Id}" }) };

        var choices = await load(DetachedContext.Create(workflow, host, "F", []));
        var missing = await Assert.ThrowsAsync<NodeException>(
            () => load(DetachedContext.Create(workflow, _sketch.Host, "F", [])));

        Assert.Equal("u3", (string?)Assert.Single(choices).Value);
        Assert.Contains("\"News\" of type feedApi was not found", missing.Message);
    }

    private sealed class Feed : PollingTrigger
    {
        public override NodeDescription Description { get; } = new("feed", "Feed")
        {
            Parameters =
            [
                Parameter.Number("step"),
                Parameter.Options("user", "", [])
                    .LoadedBy(async node => [Js.ToText((await node.GetCredentialAsync("feedApi"))["user"])]),
            ],
        };

        public override ValueTask<IReadOnlyList<Item>> PollAsync(NodeContext context)
        {
            context.StaticData["seen"] = Js.ToNumber(context.StaticData["seen"]) + context.Parameters.Number("step");
            return new([new Item(context.StaticData.DeepClone().AsObject())]);
        }
    }
}
