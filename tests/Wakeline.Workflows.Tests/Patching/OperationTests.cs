using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Patching;
using static Wakeline.Workflows.Tests.Patching.Patches;

namespace Wakeline.Workflows.Tests.Patching;

public sealed class OperationTests
{
    [Fact]
    public void Added_node_can_be_used_by_the_next_operation()
    {
        var patched = Apply(
            """
            {type: 'addNode', node: {id: 'd', name: 'D', type: 't'}},
            {type: 'connect', from: {nodeId: 'C', outputIndex: 2}, to: {nodeId: 'd'}},
            {type: 'connect', from: {nodeId: 'C', outputIndex: 2}, to: {nodeId: 'D', inputIndex: 0}},
            {type: 'connect', from: {nodeId: 'D', outputType: 'ai_tool'}, to: {nodeId: 'a'}}
            """).ToJson();

        AssertJson("{id: 'd', name: 'D', type: 't', parameters: {}, position: [0, 0]}", patched["nodes"]![3]);
        AssertJson("{main: [[], [], [{node: 'D', type: 'main', index: 0}]]}", patched["connections"]!["C"]);
        AssertJson("{ai_tool: [[{node: 'A', type: 'ai_tool', index: 0}]]}", patched["connections"]!["D"]);
        Assert.Equal("""{"kept":9007199254740993}""", Js.Stringify(patched["extra"]));
    }

    [Theory]
    [InlineData("{type: 'deleteNode', nodeId: 'a'}", "B0>C0", "")]
    [InlineData("{type: 'deleteNode', nodeId: 'B'}", "A1>C1", "A")]
    [InlineData("{type: 'disconnect', from: {nodeId: 'a'}, to: {nodeId: 'b'}}", "A1>C1 B0>C0", "A")]
    [InlineData("{type: 'updateNode', nodeId: 'a', updates: {name: 'Z'}}", "Z0>B0 Z1>C1 B0>C0", "Z")]
    [InlineData("{type: 'updateNode', nodeId: 'C', updates: {name: 'Z'}}", "A0>B0 A1>Z1 B0>Z0", "A")]
    public void Connections_and_pinned_data_follow_their_nodes(string operation, string lines, string pinned)
    {
        var patched = Apply(operation);

        Assert.Equal((lines, pinned), (patched.Lines(), string.Concat(patched.PinData.Keys)));
    }

    [Fact]
    public void Update_replaces_the_given_fields_and_null_removes_one() => AssertJson(
        "{id: 'a', name: 'A', type: 't', disabled: true}",
        Apply("{type: 'updateNode', nodeId: 'A', updates: {disabled: true, odd: null}}").ToJson()["nodes"]![0]);

    [Theory]
    [InlineData("setParam", "list[1].v", "{list: [{v: 1}, {v: 0}], url: 'u'}")]
    [InlineData("setParam", "list.2", "{list: [{v: 1}, {v: 2}, 0], url: 'u'}")]
    [InlineData("setParam", "x[0][\"y.z\"]", "{list: [{v: 1}, {v: 2}], url: 'u', x: [{'y.z': 0}]}")]
    [InlineData("unsetParam", "list[0]", "{list: [{v: 2}], url: 'u'}")]
    [InlineData("unsetParam", "list.1.v", "{list: [{v: 1}, {}], url: 'u'}")]
    public void Paths_reach_into_arrays(string type, string path, string parameters)
    {
        var value = type == "setParam" ? "value: 0" : "";

        var patched = Apply($"{{type: '{type}', nodeId: 'b', paramPath: '{path}', {value}}}");

        AssertJson(parameters, patched.Nodes[1].Parameters);
    }

    [Fact]
    public void Properties_and_tags_are_set()
    {
        var patched = Apply(
            """
            {type: 'setWorkflowProperty', property: 'name', value: 'New'},
            {type: 'setWorkflowProperty', property: 'settings.timezone', value: 'Asia/Tokyo'},
            {type: 'setWorkflowProperty', property: 'pinData.A', value: null},
            {type: 'addTag', tag: 'new'}, {type: 'addTag', tag: 'new'}, {type: 'removeTag', tag: 'old'}
            """);

        Assert.Equal(("New", "Asia/Tokyo", 0), (patched.Name, patched.TimeZone, patched.PinData.Count));
        AssertJson("[{name: 'new'}]", patched.ToJson()["tags"]);
    }

    [Theory]
    [InlineData("7", null, "\"operation\"")]
    [InlineData("{type: 'move'}", null, "Use one of addNode, deleteNode")]
    [InlineData("{type: 'deleteNode', node: 'A'}", null, "\"node\" is not a known field")]
    [InlineData("{type: 'deleteNode', nodeId: 'X'}", "X", "The nodes are \"A\", \"B\", \"C\".")]
    [InlineData("{type: 'addNode', node: {name: 'A', type: 't'}}", "A", "named \"A\" already")]
    [InlineData("{type: 'addNode', node: {id: 'a', name: 'D', type: 't'}}", "D", "the id \"a\" already")]
    [InlineData("{type: 'addNode', node: {name: 'D'}}", "D", "\"node.type\" is missing")]
    [InlineData("{type: 'updateNode', nodeId: 'a', updates: {name: 'B'}}", "a", "named \"B\" already")]
    [InlineData("{type: 'updateNode', nodeId: 'a', updates: {onError: 'x'}}", "a", "\"updates.onError\"")]
    [InlineData("{type: 'setParam', nodeId: 'b', paramPath: 'url'}", "b", "\"value\" is missing")]
    [InlineData("{type: 'setParam', nodeId: 'b', paramPath: 'url.x', value: 1}", "b", "has no parts")]
    [InlineData("{type: 'setParam', nodeId: 'b', paramPath: 'a..b', value: 1}", "b", "is not a path")]
    [InlineData("{type: 'setParam', nodeId: 'b', paramPath: 'list[3]', value: 1}", "b", "use 2 to append")]
    [InlineData("{type: 'setParam', nodeId: 'b', paramPath: 'x[99999999999]', value: 1}", "b", "use 0 to append")]
    [InlineData("{type: 'unsetParam', nodeId: 'b', paramPath: 'list[2]'}", "b", "has no parameter")]
    [InlineData("{type: 'connect', from: {nodeId: 'a', outputIndex: 1e9}, to: {nodeId: 'b'}}", "a -> b", "0 to 999")]
    [InlineData("{type: 'disconnect', from: {nodeId: 'b'}, to: {nodeId: 'a'}}", "b -> a", "No main connection")]
    [InlineData("{type: 'setWorkflowProperty', property: 'nodes', value: []}", "nodes", "cannot be set")]
    [InlineData("{type: 'setWorkflowProperty', property: 'name', value: ' '}", "name", "one line")]
    [InlineData("{type: 'setWorkflowProperty', property: 'pinData.X', value: []}", "pinData.X", "no node has")]
    [InlineData("{type: 'removeTag', tag: 'nope'}", "nope", "has no tag")]
    public void Failure_names_the_operation_its_target_and_the_cause(string operation, string? target, string cause)
    {
        var fault = Assert.Throws<PatchException>(() => Apply($"{{type: 'addTag', tag: 'x'}}, {operation}"));

        var type = Js.AsString((Parse(operation) as JsonObject)?["type"]);
        Assert.Equal((1, type, target), (fault.OpIndex, fault.OpType, fault.Target));
        Assert.Contains(cause, fault.Cause);
    }

    [Fact]
    public void What_is_past_a_limit_is_refused()
    {
        static string Set(int steps, int nesting) =>
            $"{{type: 'setParam', nodeId: 'a', paramPath: '{string.Join('.', Enumerable.Repeat('x', steps))}', "
            + $"value: {new string('[', nesting)}{new string(']', nesting)}}}";

        Assert.NotEmpty(Apply(Set(32, 63)).Nodes[0].Parameters);
        Assert.Contains("limit is 32", Assert.Throws<PatchException>(() => Apply(Set(33, 1))).Cause);
        Assert.Contains("limit of 64", Assert.Throws<PatchException>(() => Apply(Set(1, 64))).Cause);
        Assert.Throws<WorkflowFormatException>(() => Apply(string.Join(',', Enumerable.Repeat(Set(1, 1), 1001))));
    }

    [Fact]
    public void File_with_sections_as_text_and_a_repeated_name_can_be_mended()
    {
        var exported = Read(
            """
            {nodes: [{id: 1, name: 'A', type: 't', parameters: '{"x": 1}'}, {id: 2, name: 'A', type: 't'}],
             connections: '{"A": {"main": [null, [{"node": "A"}]]}}', pinData: []}
            """);

        var patched = Apply(
            """
            {type: 'updateNode', nodeId: 2, updates: {name: 'B'}},
            {type: 'setParam', nodeId: 'A', paramPath: 'y', value: null},
            {type: 'connect', from: {nodeId: 'A'}, to: {nodeId: 'B'}}
            """,
            exported);

        Assert.Equal("A0>B0 A1>A0", patched.Lines());
        AssertJson("{x: 1, y: null}", patched.Nodes[0].Parameters);
        Assert.Throws<PatchException>(() => Apply("{type: 'deleteNode', nodeId: 'A'}", exported));
    }

    [Fact]
    public void Difference_lists_each_change_once() => AssertJson(
        """
        [{kind: 'node', action: 'changed', node: 'B', path: 'parameters.list[1].v', before: 2, after: 3},
         {kind: 'node', action: 'removed', node: 'C', before: {name: 'C', type: 't'}},
         {kind: 'connection', action: 'removed', before: {
           from: {nodeId: 'A', outputIndex: 1, outputType: 'main'},
           to: {nodeId: 'C', inputIndex: 1, inputType: 'main'}}},
         {kind: 'connection', action: 'removed', before: {
           from: {nodeId: 'B', outputIndex: 0, outputType: 'main'},
           to: {nodeId: 'C', inputIndex: 0, inputType: 'main'}}},
         {kind: 'tag', action: 'added', after: 'new'},
         {kind: 'property', action: 'changed', path: 'name', before: 'Sample', after: 'New'}]
        """,
        WorkflowDifference.Between(Sample(), Apply(
            """
            {type: 'setParam', nodeId: 'b', paramPath: 'list[1].v', value: 3}, {type: 'deleteNode', nodeId: 'C'},
            {type: 'addTag', tag: 'new'}, {type: 'setWorkflowProperty', property: 'name', value: 'New'}
            """)));
}
