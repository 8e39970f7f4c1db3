using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Items;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Tests;

/// <summary>
/// A workflow in a line. Nodes are <c>Name:type</c>, from the top of the canvas down, after a trigger named S.
/// Connections are <c>From>To</c>, with <c>.1</c> after either name for a second output or input.
/// </summary>
internal sealed class Sketch
{
    private static readonly HttpMessageInvoker Http = new(new SocketsHttpHandler());

    private readonly NodeCatalog _catalog;

    public Sketch(string nodes, string connections, params Node[] more)
    {
        _catalog = new NodeCatalog([.. StubNodes.All, .. more]);
        Host = new WorkflowHost { Http = Http, Time = Clock };
        foreach (var (index, node) in Words($"S:trigger {nodes}").Select(word => word.Split(':')).Index())
        {
            Document["nodes"]!.AsArray().Add(
                Literal($"{{name: '{node[0]}', type: '{node[1]}', typeVersion: 1, position: [0, {index}]}}"));
        }

        foreach (var ends in Words(connections).Select(word => word.Split('>')))
        {
            var (from, to) = ($"{ends[0]}.0".Split('.'), $"{ends[1]}.0".Split('.'));
            var path = $"connections.{from[0]}.main.{from[1]}";
            var count = (FieldPath.Get(Document, path) as JsonArray)?.Count ?? 0;
            FieldPath.Set(Document, $"{path}.{count}", Literal($"{{node: '{to[0]}', index: {to[1]}}}"));
        }
    }

    public JsonObject Document { get; } = Literal("{nodes: [], settings: {executionOrder: 'v1'}}").AsObject();

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 3, 1, 12, 0, 0, TimeSpan.Zero));

    public WorkflowHost Host { get; set; }

    public static JsonNode Literal(string text) =>
        Js.TryParseLiteral(text, out var value) ? value! : throw new ArgumentException($"Not JSON: {text}");

    public static List<Item> Items(string literal) => ItemJson.ReadLoosely(Literal(literal));

    /// <summary>Sets a field of the document.</summary>
    public Sketch With(string path, string literal)
    {
        FieldPath.Set(Document, path, Literal(literal));
        return this;
    }

    /// <summary>Sets fields of one node.</summary>
    public Sketch Node(string name, string fields)
    {
        var node = Document["nodes"]!.AsArray().First(each => (string?)each!["name"] == name)!;
        foreach (var (key, value) in Literal(fields).AsObject())
        {
            node[key] = value?.DeepClone();
        }

        return this;
    }

    public CompiledWorkflow Compile() => new(new Workflow((JsonObject)Document.DeepClone()), _catalog);

    public List<Problem> Check()
    {
        using var workflow = Compile();
        return [.. workflow.Problems];
    }

    public Task<RunState> RunAsync(string? input = null) =>
        RunAsync(new RunRequest { Input = input is null ? null : Items(input) });

    public async Task<RunState> RunAsync(RunRequest request)
    {
        using var workflow = Compile();
        var run = WorkflowRun.Start(workflow, Host, request);
        await run.RunAsync();
        return run.State;
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
