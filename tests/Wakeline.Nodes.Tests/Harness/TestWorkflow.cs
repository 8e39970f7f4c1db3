using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Items;
using Wakeline.Workflows.Running;

namespace Wakeline.Nodes.Tests;

/// <summary>Builds and runs a little workflow that begins with a manual trigger named <c>Start</c>.</summary>
/// <remarks>
/// JSON is given as JavaScript would spell it (bare keys and single quotes will do), and types without their
/// <c>n8n-nodes-base.</c> prefix:
/// <code>
/// var run = await TestWorkflow.RunNodeAsync("limit", 1, "{maxItems: 1}", input: "[{n: 1}, {n: 2}]");
/// run.AssertOutput("[{n: 1}]");
/// </code>
/// </remarks>
public sealed class TestWorkflow
{
    private static readonly HttpMessageInvoker Http =
        new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false });

    private readonly JsonArray _nodes = [];
    private readonly JsonObject _connections = [];
    private readonly JsonObject _pins = [];
    private string _last = "Start";

    public TestWorkflow() => Add("Start", "manualTrigger", 1);

    /// <summary>The workflow's settings.</summary>
    public string Settings { get; init; } = "{executionOrder: 'v1'}";

    /// <summary>Change it with <c>Host = TestWorkflow.DefaultHost with { … }</c>.</summary>
    public WorkflowHost Host { get; init; } = DefaultHost;

    /// <summary>
    /// Whether to save the run after each node, and go on from the bytes in a newly compiled workflow.
    /// </summary>
    public bool RestartsAfterEachNode { get; init; }

    public NodeCatalog Catalog { get; init; } = BuiltInNodes.Catalog;

    /// <summary>Does the errands of nodes, in place of a server.</summary>
    public Func<Errand, IEnumerable<ErrandResult>>? Errands { get; init; }

    public static WorkflowHost DefaultHost => new() { Http = Http, ResolveHost = System.Net.Dns.GetHostAddressesAsync };

    /// <summary>Runs one node, named <c>Node</c>, on some items.</summary>
    public static Task<TestRun> RunNodeAsync(
        string type,
        double version,
        string parameters = "{}",
        string input = "[{}]",
        string settings = "{}") =>
        new TestWorkflow().Then("Node", type, version, parameters, settings).RunAsync(input);

    /// <inheritdoc cref="RunNodeAsync(string, double, string, string, string)"/>
    public static Task<TestRun> RunNodeAsync(string type, double version, string parameters, params Item[] input) =>
        new TestWorkflow().Then("Node", type, version, parameters).RunAsync(input);

    public static JsonNode Json(string literal) =>
        Js.TryParseLiteral(literal, out var value) ? value! : throw new ArgumentException($"Not JSON: {literal}");

    /// <summary>
    /// Adds a node below the others, connected to nothing. Settings are fields such as <c>onError</c>.
    /// </summary>
    public TestWorkflow Add(string name, string type, double version, string parameters = "{}", string settings = "{}")
    {
        var node = Json(settings).AsObject();
        node["name"] = _last = name;
        node["type"] = type.Contains('.') ? type : $"n8n-nodes-base.{type}";
        node["typeVersion"] = version;
        node["parameters"] = Json(parameters);
        node["position"] ??= new JsonArray(0, _nodes.Count * 100);
        _nodes.Add(node);
        return this;
    }

    /// <summary>Adds a node after the first output of the one that was added last.</summary>
    public TestWorkflow Then(
        string name,
        string type,
        double version,
        string parameters = "{}",
        string settings = "{}") =>
        Connect(_last, name).Add(name, type, version, parameters, settings);

    /// <summary>Adds a node after <c>Start</c> that emits the given items.</summary>
    public TestWorkflow Source(string name, string items)
    {
        _pins[name] = Json(items);
        return Add(name, "noOp", 1).Connect("Start", name);
    }

    /// <summary>Adds a sub-node to the node added last, or to a named one. It does not count as added last.</summary>
    /// <remarks>A type that does not end in <c>Tool</c> gets the prefix of the AI nodes.</remarks>
    public TestWorkflow Attach(
        Port port,
        string name,
        string type,
        double version,
        string parameters = "{}",
        string settings = "{}",
        string? to = null,
        int input = 0)
    {
        var last = _last;
        var isPlain = type.Contains('.') || (type.EndsWith("Tool", StringComparison.Ordinal) && type != "agentTool");
        Add(name, isPlain ? type : $"@n8n/n8n-nodes-langchain.{type}", version, parameters, settings);
        _last = last;
        return Connect(name, to ?? last, input: input, type: port.Type);
    }

    public TestWorkflow Connect(string from, string to, int output = 0, int input = 0, string type = Port.Main)
    {
        var outputs = ((_connections[from] ??= new JsonObject())[type] ??= new JsonArray()).AsArray();
        while (outputs.Count <= output)
        {
            outputs.Add(new JsonArray());
        }

        outputs[output]!.AsArray().Add(new JsonObject { ["node"] = to, ["type"] = type, ["index"] = input });
        return this;
    }

    /// <summary>What <c>wakeline check</c> would say, each as <c>code: message</c>.</summary>
    public IReadOnlyList<string> Check()
    {
        using var workflow = Compile();
        return [.. workflow.Problems.Select(problem => $"{problem.Code}: {problem.Message}")];
    }

    public Task<TestRun> RunAsync(string input = "[{}]") => RunAsync(ItemJson.ReadLoosely(Json(input)));

    /// <summary>Runs to the end, and fails the test if any node changed the items that it was given.</summary>
    public async Task<TestRun> RunAsync(IReadOnlyList<Item> input)
    {
        var before = input.Select(item => item.Json.ToJsonString()).ToList();
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        using var workflow = Compile();
        var run = WorkflowRun.Start(workflow, Host, new RunRequest { Input = input });
        var state = RestartsAfterEachNode ? await RunWithRestartsAsync(run.State, deadline.Token) : run.State;
        run = new WorkflowRun(workflow, Host, state);
        await run.RunThroughWaitsAsync(deadline.Token);
        while (Errands is not null && state.Suspension?.Errand is { } errand)
        {
            run.Resume(new ErrandReport([.. Errands(errand)]));
            await run.RunThroughWaitsAsync(deadline.Token);
        }

        Assert.Equal(before, input.Select(item => item.Json.ToJsonString()));
        return new TestRun(state, _last);
    }

    internal CompiledWorkflow Compile()
    {
        var document = new JsonObject
        {
            ["name"] = "Test",
            ["nodes"] = _nodes.DeepClone(),
            ["connections"] = _connections.DeepClone(),
            ["pinData"] = _pins.DeepClone(),
            ["settings"] = Json(Settings),
        };
        return new CompiledWorkflow(new Workflow(document), Catalog);
    }

    /// <summary>Waits end at once, whatever their time.</summary>
    private async Task<RunState> RunWithRestartsAsync(RunState state, CancellationToken cancellation)
    {
        var (journals, savedRuns) = (new List<ReadOnlyMemory<byte>>(), 0);
        while (state.Status is RunStatus.Running or RunStatus.Waiting)
        {
            var (head, journal) = Checkpoint.Take(state, savedRuns);
            journals.Add(journal);
            (savedRuns, state) = (state.Runs.Count, Checkpoint.Restore(head, journals));
            using var workflow = Compile();
            var run = new WorkflowRun(workflow, Host, state);
            if (state.Status == RunStatus.Waiting)
            {
                run.Resume();
            }

            await run.StepAsync(cancellation);
        }

        return state;
    }
}
