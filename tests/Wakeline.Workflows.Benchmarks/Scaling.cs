using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using Wakeline.Nodes;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Benchmarks;

/// <summary>Ten times the items should take ten times the time and the memory.</summary>
public class Scaling : IDisposable
{
    private readonly WorkflowHost _host = new() { Http = new HttpMessageInvoker(new SocketsHttpHandler()) };
    private CompiledWorkflow _workflow = null!;
    private Item[] _orders = [];

    [Params(1, 10_000, 100_000)]
    public int Items { get; set; }

    [GlobalSetup]
    public void Compile()
    {
        var file = JsonFile.Parse(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "orders.json")));
        _workflow = new CompiledWorkflow(Workflow.ReadAll(file)[0], BuiltInNodes.Catalog);
        _orders =
        [
            .. Enumerable.Range(0, Items).Select(id => new Item(
                new JsonObject { ["id"] = id, ["name"] = $"order {id}", ["count"] = 1 + (id % 4), ["price"] = 2.5 })),
        ];
    }

    [Benchmark]
    public async Task SetIfCodeMerge()
    {
        var run = WorkflowRun.Start(_workflow, _host, new RunRequest { Input = _orders });
        await run.RunAsync();
        if (run.State.Error is not null || run.State.Runs[^1].Outputs[0].Count != (Items + 1) / 2)
        {
            throw new InvalidOperationException($"The workflow did not merge half of the orders. {run.State.Error}");
        }
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _workflow.Dispose();
        GC.SuppressFinalize(this);
    }
}
