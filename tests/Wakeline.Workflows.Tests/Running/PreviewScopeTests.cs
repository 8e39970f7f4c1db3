using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Tests.Running;

public sealed class PreviewScopeTests
{
    [Fact]
    public void Longest_chain_of_nodes_is_previewed_on_a_small_stack()
    {
        var places = Enumerable.Range(0, Limits.Nodes).ToList();
        var nodes = string.Join(',', places.Select(at => $"{{name: 'n{at}', type: 'step'}}"));
        var lines = string.Join(',', places.Skip(1).Select(at => $"n{at - 1}: {{main: [[{{node: 'n{at}'}}]]}}"));
        var pins = $"n{places[^2]}: [{{a: 1}}, {{a: 2}}]";
        var json = $"{{nodes: [{nodes}], connections: {{{lines}}}, pinData: {{{pins}}}}}";
        Assert.True(Js.TryParseLiteral(json, out var file));
        using var workflow = new CompiledWorkflow(new Workflow(file!.AsObject()), new NodeCatalog([]));
        using var http = new HttpClient();
        var host = new WorkflowHost { Http = http };
        var count = 0;
        var thread = new Thread(
            () => count = new PreviewScope(workflow, host, workflow.Nodes[^1], earlier: null, run: 0).ItemCount,
            maxStackSize: 256 * 1024);

        thread.Start();
        thread.Join();

        Assert.Equal(2, count);
    }
}
