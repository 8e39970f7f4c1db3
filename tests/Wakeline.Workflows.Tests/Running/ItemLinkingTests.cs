using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Tests.Running;

public class ItemLinkingTests
{
    [Fact]
    public async Task Items_that_are_passed_on_in_another_order_keep_their_origins() =>
        (await TraceAsync(context => [.. context.Items.Reverse()]))
        .AssertOutput("V", "[{value: 3}, {value: 2}, {value: 1}]");

    [Fact]
    public async Task As_many_new_items_as_came_in_are_linked_by_position() =>
        (await TraceAsync(_ => [Linked(), Linked(), Linked()]))
        .AssertOutput("V", "[{value: 1}, {value: 2}, {value: 3}]");

    [Fact]
    public async Task One_new_item_is_linked_to_the_first() =>
        (await TraceAsync(_ => [Linked()])).AssertOutput("V", "[{value: 1}]");

    [Fact]
    public async Task Several_links_that_lead_to_one_item_are_not_ambiguous() =>
        (await TraceAsync(_ => [Linked(1, 1), Linked(2, 9)])).AssertOutput("V", "[{value: 2}, {value: 3}]");

    [Fact]
    public async Task Links_to_several_items_are_refused() =>
        Assert.Contains("several items of \"S\"", (await TraceAsync(_ => [Linked(0, 1)])).Error!.Message);

    [Fact]
    public async Task Missing_links_are_blamed_on_the_node_that_left_them_out() =>
        Assert.Contains("\"A\" did not say", (await TraceAsync(_ => [Linked(), Linked()])).Error!.Message);

    [Fact]
    public async Task Link_past_the_end_of_the_input_is_refused() =>
        Assert.Contains("did not come from", (await TraceAsync(_ => [Linked(7)])).Error!.Message);

    [Fact]
    public async Task Item_is_traced_through_the_input_that_it_came_by()
    {
        var sketch = new Sketch("A:tag B:tag J:join V:value", "S>A S>B A>J B>J.1 J>V");

        (await sketch.Node("V", Reading("S")).RunAsync("[{n: 1}, {n: 2}]"))
            .AssertOutput("V", "[{value: 1}, {value: 2}, {value: 1}, {value: 2}]");
        var state = await sketch.Node("V", Reading("A")).RunAsync("[{n: 1}, {n: 2}]");
        Assert.Equal(("V", 2), (state.Error!.Node, state.Error.ItemIndex));
    }

    private static string Reading(string node) => $$$"""{parameters: {value: '={{ $("{{{node}}}").item.json.n }}'}}""";

    private static Item Linked(params int[] inputs) =>
        new([]) { Links = [.. inputs.Select(each => new ItemLink(each))] };

    private static Task<RunState> TraceAsync(Func<NodeContext, IReadOnlyList<Item>> emit) =>
        new Sketch("A:stub B:tag V:value", "S>A A>B B>V", new StubNode(context => NodeOutput.Of(emit(context))))
            .Node("V", Reading("S"))
            .RunAsync("[{n: 1}, {n: 2}, {n: 3}]");
}
