using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Tests;

internal static class RunAssertions
{
    /// <summary>The nodes after the trigger, in the order in which they ran.</summary>
    public static string Order(this RunState state) => string.Join(' ', state.Runs.Skip(1).Select(run => run.Node));

    public static void AssertOutput(this RunState state, string node, string expected, int output = 0, int run = 0)
    {
        Assert.Null(state.Error);
        var items = state.ItemsAt(new OutputRef(state.PlacesOf(node)[run], output));
        new JsonArray([.. items.Select(item => item.CloneJson())]).AssertIs(expected);
    }

    public static void AssertIs(this JsonNode? actual, string expected) =>
        Assert.Equal(Js.Stringify(Sketch.Literal(expected)), Js.Stringify(actual));
}
