using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Patching;

namespace Wakeline.Workflows.Tests.Patching;

/// <summary>Patches a small workflow. JSON is written as JavaScript literals.</summary>
internal static class Patches
{
    public static Workflow Sample() => Read(
        """
        {name: 'Sample', extra: {kept: 9007199254740993}, tags: [{id: '7', name: 'old'}], pinData: {A: [{n: 1}]},
         nodes: [{id: 'a', name: 'A', type: 't', odd: true},
                 {id: 'b', name: 'B', type: 't', parameters: {list: [{v: 1}, {v: 2}], url: 'u'}},
                 {name: 'C', type: 't'}],
         connections: {A: {main: [[{node: 'B', type: 'main', index: 0}], [{node: 'C', type: 'main', index: 1}]]},
                       B: {main: [[{node: 'C', type: 'main', index: 0}]]}}}
        """);

    public static Workflow Read(string literal) => new(Parse(literal).AsObject());

    public static JsonNode Parse(string literal) =>
        Js.TryParseLiteral(literal, out var value) ? value! : throw new FormatException(literal);

    public static Workflow Apply(string operations, Workflow? workflow = null) =>
        WorkflowPatch.Apply(workflow ?? Sample(), Parse($"[{operations}]").AsArray());

    public static string Lines(this Workflow workflow) =>
        string.Join(' ', workflow.Connections.Select(line => $"{line.From}{line.Output}>{line.To}{line.Input}"));

    public static void AssertJson(string literal, JsonNode? actual) =>
        Assert.Equal(Js.Stringify(Parse(literal)), Js.Stringify(actual));
}
