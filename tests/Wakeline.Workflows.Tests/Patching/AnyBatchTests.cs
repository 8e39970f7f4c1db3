using System.Text.Json.Nodes;
using CsCheck;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Patching;

namespace Wakeline.Workflows.Tests.Patching;

public sealed class AnyBatchTests
{
    private static readonly Gen<string> Names = Gen.OneOf("'A'", "'B'", "'C'", "'D'", "'a'", "'b'");
    private static readonly Gen<string> Paths = Gen.OneOf("url", "list[0]", "list[2].v", "url.x", "x[7]", "[");
    private static readonly Gen<string> Values = Gen.OneOf("1", "null", "''", "[]", "{D: [{}]}", "[[1]]", "'A'");

    private static readonly Gen<string> Keys =
        Gen.OneOf("name", "id", "type", "parameters", "position", "settings", "pinData", "connections");

    private static readonly Gen<string> Operations = Gen.OneOf(
        Gen.Select(Names, Names, (id, name) => $"type: 'addNode', node: {{id: {id}, name: {name}, type: 't'}}"),
        Names.Select(node => $"type: 'deleteNode', nodeId: {node}"),
        Gen.Select(Names, Names, (node, name) => $"type: 'updateNode', nodeId: {node}, updates: {{name: {name}}}"),
        Gen.Select(Names, Keys, Values, (node, key, value) =>
            $"type: 'updateNode', nodeId: {node}, updates: {{{key}: {value}}}"),
        Gen.Select(Names, Paths, Values, (node, path, value) =>
            $"type: 'setParam', nodeId: {node}, paramPath: '{path}', value: {value}"),
        Gen.Select(Names, Paths, (node, path) => $"type: 'unsetParam', nodeId: {node}, paramPath: '{path}'"),
        Gen.Select(Gen.OneOf("connect", "disconnect"), Names, Gen.Int[0, 1], Names, (type, from, output, to) =>
            $"type: '{type}', from: {{nodeId: {from}, outputIndex: {output}}}, to: {{nodeId: {to}}}"),
        Gen.Select(Keys, Values, (key, value) => $"type: 'setWorkflowProperty', property: '{key}', value: {value}"),
        Gen.Select(Gen.OneOf("addTag", "removeTag"), Values, (type, tag) => $"type: '{type}', tag: {tag}"));

    [Fact]
    public void Any_batch_changes_nothing_or_leaves_a_well_formed_graph()
    {
        const int Cases = 5000;
        var applied = 0;
        Operations.Array[1, 5].Select(all => $"[{{{string.Join("}, {", all)}}}]").ForAll(
            batch =>
            {
                var (workflow, operations) = (Patches.Sample(), Patches.Parse(batch).AsArray());

                if (TryApply(workflow, operations) is { } patched)
                {
                    AssertWellFormed(Patches.Read(Js.Stringify(patched.ToJson())));
                    applied++;
                }

                Assert.Equal(Js.Stringify(Patches.Sample().ToJson()), Js.Stringify(workflow.ToJson()));
                Patches.AssertJson(batch, operations);
            },
            Cases);
        Assert.InRange(applied, Cases / 10, Cases * 9 / 10);
    }

    private static Workflow? TryApply(Workflow workflow, JsonArray operations)
    {
        try
        {
            return WorkflowPatch.Apply(workflow, operations);
        }
        catch (PatchException)
        {
            return null;
        }
    }

    private static void AssertWellFormed(Workflow workflow)
    {
        var names = workflow.Nodes.Select(node => node.Name).ToList();
        Assert.Distinct(names);
        Assert.Distinct(workflow.Nodes.Select(node => node.Id).Where(id => !string.IsNullOrEmpty(id)));
        Assert.Distinct(workflow.Connections);
        var mentioned = workflow.Connections.SelectMany(line => new[] { line.From, line.To });
        Assert.Empty(mentioned.Concat(workflow.PinData.Keys).Except(names));
    }
}
