using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Nodes.Tests;

/// <summary>What came of a <see cref="TestWorkflow"/>. Where no node is named, the one added last is meant.</summary>
public sealed class TestRun
{
    private readonly string _last;

    internal TestRun(RunState state, string last) => (State, _last) = (state, last);

    /// <summary>Why the run failed, or null if it succeeded.</summary>
    public string? Error => State.Error?.Message;

    public string? FailedNode => State.Error?.Node;

    /// <summary>The names of the nodes in the order in which they ran.</summary>
    public IReadOnlyList<string> Order => [.. State.Runs.Select(run => run.Node)];

    internal RunState State { get; }

    /// <summary>
    /// The items on one output of one run. It fails the test if the workflow failed or that run is missing.
    /// </summary>
    public IReadOnlyList<Item> Items(string? node = null, int output = 0, int run = 0)
    {
        Assert.True(Error is null, $"{FailedNode} failed: {Error}");
        var places = State.PlacesOf(node ?? _last);
        Assert.True(run < places.Count, $"{node ?? _last} ran {places.Count} times.");
        return State.ItemsAt(new OutputRef(places[run], output));
    }

    /// <summary>Compares the items' JSON with an array. The order of keys does not count.</summary>
    public void AssertOutput(string expected, string? node = null, int output = 0, int run = 0)
    {
        var wanted = TestWorkflow.Json(expected);
        var actual = new JsonArray([.. Items(node, output, run).Select(item => item.CloneJson())]);
        Assert.True(Js.DeepEquals(wanted, actual), $"Expected {Js.Stringify(wanted)}\nbut got  {Js.Stringify(actual)}");
    }

    /// <summary>Checks that the run failed with a message that has some words in it.</summary>
    public void AssertError(string words) => Assert.Contains(words, Error ?? "(the run succeeded)");
}
