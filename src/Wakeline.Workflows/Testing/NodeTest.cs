using System.Text.Json.Nodes;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Items;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Testing;

/// <summary>Runs one node on the real engine, with its defaults and expressions, under any test framework.</summary>
/// <remarks>JSON is given as JavaScript would spell it: bare keys and single quotes will do.</remarks>
/// <param name="node">The node to run.</param>
public sealed class NodeTest(Node node)
{
    private const string NodeName = "Node";

    /// <summary>The version to run. Unless given, it is the one that new nodes get.</summary>
    public double? Version { get; init; }

    /// <summary>The parameters, as a workflow file has them.</summary>
    public string Parameters { get; init; } = "{}";

    /// <summary>The fields of the node's credentials, by their types. They are checked as a server does.</summary>
    public IDictionary<string, string> Credentials { get; } = new Dictionary<string, string>();

    /// <summary>Answers the node's HTTP requests. Without it they fail, so a test never reaches the network.</summary>
    public Func<HttpRequestMessage, Task<HttpResponseMessage>>? Respond { get; init; }

    /// <summary>Changes what the node can reach, such as the clock. By default, waits take real time.</summary>
    public Func<WorkflowHost, WorkflowHost>? ChangeHost { get; init; }

    /// <summary>Runs the node on items that are given as an array of their JSON.</summary>
    /// <inheritdoc cref="RunAsync(IReadOnlyList{Item})" path="/exception"/>
    public Task<NodeOutput> RunAsync(string items = "[{}]") => RunAsync(ItemJson.ReadLoosely(Parse(items)));

    /// <summary>Runs the node on items, which may have files.</summary>
    /// <exception cref="NodeException">
    /// The node failed, its parameters were refused, or it waits for what only a server can give.
    /// </exception>
    /// <exception cref="ArgumentException">Some text that was given is not JSON.</exception>
    public async Task<NodeOutput> RunAsync(IReadOnlyList<Item> items)
    {
        var catalog = new NodeCatalog([node]);
        using var http = new HttpMessageInvoker(new Responder(Respond));
        using var workflow = new CompiledWorkflow(Describe(), catalog);
        var host = new CredentialFile(ListCredentials(), catalog, _ => { }).Equip(new WorkflowHost { Http = http });
        var request = new RunRequest { StartNode = NodeName, Input = items };
        var run = WorkflowRun.Start(workflow, ChangeHost?.Invoke(host) ?? host, request);
        await run.RunThroughWaitsAsync();
        return run.State switch
        {
            { Error: { } error } =>
                throw new NodeException(error.Message) { ItemIndex = error.ItemIndex, Details = error.Details },
            { Status: RunStatus.Waiting } =>
                throw new NodeException("The node waits for a callback, which only a server can take."),
            { Runs: [.., var last] } => NodeOutput.Of([.. last.Outputs]),
            _ => NodeOutput.None,
        };
    }

    private static JsonNode? Parse(string json) =>
        Js.TryParseLiteral(json, out var value) ? value : throw new ArgumentException($"This is not JSON: {json}");

    private static JsonNode? NameOf(string type) => new JsonObject { ["name"] = type };

    private JsonArray ListCredentials() =>
    [
        .. Credentials.Select(each => new JsonObject
        {
            ["type"] = each.Key,
            ["name"] = each.Key,
            ["data"] = Parse(each.Value),
        }),
    ];

    private Workflow Describe() => Workflow.OfOneNode(
        NodeName,
        node.Description.Type,
        Version,
        Parse(Parameters),
        new JsonObject(Credentials.Keys.ToDictionary(type => type, NameOf)));

    private sealed class Responder(Func<HttpRequestMessage, Task<HttpResponseMessage>>? respond) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken) =>
            respond?.Invoke(request) ?? throw new NodeException(
                $"The node sent a request to {request.RequestUri?.Host}. Answer it with the test's Respond.");
    }
}
