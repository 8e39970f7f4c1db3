using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Wakeline.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Running;

namespace Wakeline.Benchmarks.Scripts;

/// <summary>A whole run of a trigger and one node, which is Set with an expression or else Code.</summary>
public class ScriptBenchmarks : IDisposable
{
    private static readonly Item[] Items =
        [.. Enumerable.Range(0, 100_000).Select(n => new Item(new JsonObject { ["n"] = n, ["name"] = $"item {n}" }))];

    private readonly WorkflowHost _host = new() { Http = new HttpMessageInvoker(new SocketsHttpHandler()) };
    private CompiledWorkflow _workflow = null!;

    [Params("$json.n", "$json.n + 1", "$now.format('D')", "$('In').item.json.n + 1", "return items")]
    public string Script { get; set; } = "";

    internal static int Run(string[] args)
    {
        var config = DefaultConfig.Instance
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        var summary = BenchmarkRunner.Run<ScriptBenchmarks>(config, args);
        return summary is { Reports.IsEmpty: false } && summary.Reports.All(report => report.Success) ? 0 : 1;
    }

    [GlobalSetup]
    public void Setup() => _workflow = Compile();

    [Benchmark]
    public async Task FirstRun()
    {
        using var fresh = Compile();
        await RunAsync(fresh, 1);
    }

    [Benchmark]
    [Arguments(1)]
    [Arguments(10_000)]
    [Arguments(100_000)]
    public Task LaterRun(int items) => RunAsync(_workflow, items);

    [GlobalCleanup]
    public void Dispose()
    {
        _workflow.Dispose();
        GC.SuppressFinalize(this);
    }

    private async Task RunAsync(CompiledWorkflow workflow, int items)
    {
        var run = WorkflowRun.Start(workflow, _host, new RunRequest { Input = Items[..items] });
        await run.RunAsync();
        if (run.State.Error is not null || run.State.Runs[^1].Outputs[0].Count != items)
        {
            throw new InvalidOperationException($"The node did not give {items} items. {run.State.Error}");
        }
    }

    private CompiledWorkflow Compile()
    {
        var node = Script.StartsWith("return", StringComparison.Ordinal)
            ? $$"""
                "type": "n8n-nodes-base.code", "typeVersion": 2, "parameters": {"jsCode": "{{Script}}"}
                """
            : $$$$"""
                "type": "n8n-nodes-base.set", "typeVersion": 3.4, "parameters": {"assignments": {"assignments": [
                  {"name": "out", "type": "string", "value": "={{ {{{{Script}}}} }}"}]}}
                """;
        var document = JsonNode.Parse($$$"""
            {
              "nodes": [
                {"name": "In", "type": "n8n-nodes-base.manualTrigger", "typeVersion": 1},
                {"name": "Out", {{{node}}} }
              ],
              "connections": {"In": {"main": [[{"node": "Out", "type": "main", "index": 0}]]}}
            }
            """);
        return new CompiledWorkflow(new Workflow(document!.AsObject()), BuiltInNodes.Catalog);
    }
}
