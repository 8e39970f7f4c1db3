using System.Text.Json.Nodes;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Running;

/// <summary>The execution as one run of one node sees it, and so as its scripts do.</summary>
internal sealed class NodeScope : IScriptHost
{
    private readonly OutputRef?[] _sources;
    private readonly int _inputLimit;
    private LinkTracer? _tracer;

    public NodeScope(CompiledWorkflow workflow, WorkflowHost host, RunState state, PendingRun pending)
        : this(workflow, host, state, pending, workflow[pending.Node].Definition.ExecutesOnce ? 1 : int.MaxValue)
    {
    }

    private NodeScope(CompiledWorkflow workflow, WorkflowHost host, RunState state, PendingRun pending, int inputLimit)
    {
        (Workflow, Host, State, _sources, _inputLimit) = (workflow, host, state, pending.Sources, inputLimit);
        Node = workflow[pending.Node];
        RunIndex = CountRuns(NodeName);
        var inputs = new IReadOnlyList<Item>[Math.Max(Math.Max(Node.InputCount, _sources.Length), 1)];
        for (var input = 0; input < inputs.Length; input++)
        {
            inputs[input] = Receive(input < _sources.Length ? _sources[input] : null, 0, _inputLimit, new(0, input));
        }

        Inputs = inputs;
    }

    public CompiledWorkflow Workflow { get; }

    public WorkflowHost Host { get; }

    public RunState State { get; }

    public CompiledNode Node { get; }

    public string NodeName => Node.Name;

    public int RunIndex { get; }

    public IReadOnlyList<IReadOnlyList<Item>> Inputs { get; }

    public ScriptSource? Source => _sources is [{ IsFromNode: true } first, ..]
        ? new(State.Runs[first.Run].Node, first.Output, State.RunIndexAt(first.Run))
        : null;

    public ScriptExecution Execution => new(State.Id, State.Mode)
    {
        WorkflowId = Workflow.Definition.Id,
        WorkflowName = Workflow.Definition.Name,
        WorkflowActive = Host.Server is null ? Workflow.Definition.IsActive : State.Mode != RunRequest.ManualMode,
        ResumeUrl = () => Host.MakeResumeUrl?.Invoke(WebhookKind.Webhook),
        ResumeFormUrl = () => Host.MakeResumeUrl?.Invoke(WebhookKind.Form),
    };

    public IDictionary<string, string> CustomData => State.CustomData;

    public IReadOnlyDictionary<string, string> Variables => Host.Variables;

    public IReadOnlyDictionary<string, string> Environment => Host.Environment;

    public TimeZoneInfo Zone => Workflow.TimeZone ?? Host.TimeZone;

    public string TimeZone =>
        !Zone.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(Zone.Id, out var name) ? name : Zone.Id;

    public TimeProvider Time => Host.Time;

    /// <summary>
    /// A script asks for it only to send a request, so only then does its node count as touching the outside.
    /// </summary>
    public HttpMessageInvoker Http
    {
        get
        {
            State.HasTouchedOutside = true;
            return Host.Http;
        }
    }

    /// <summary>Without <c>executeOnce</c>, which hides items from the node but not from expressions.</summary>
    public NodeScope WithWholeInput() =>
        _inputLimit == int.MaxValue ? this : new(Workflow, Host, State, new(NodeName, _sources), int.MaxValue);

    public ScriptNode? FindNode(string name) => Workflow.Find(name) is { } node
        ? new(node.Definition.Id, node.Definition.Type, node.Parameters.Version, node.Parameters.Values)
        : null;

    public int CountRuns(string node) => State.PlacesOf(node).Count;

    public IReadOnlyList<IReadOnlyList<Item>> GetOutputs(string node, int run) =>
        State.Runs[State.PlacesOf(node)[run]].Outputs;

    public int? FindConnectedOutput(string node) =>
        Workflow.Find(node) is { } earlier && Node.Ancestors.TryGetValue(earlier, out var output) ? output : null;

    public Item FindLinkedItem(string node, int itemIndex) =>
        (_tracer ??= new LinkTracer(State)).Trace(_sources.FirstOrDefault(), itemIndex, node);

    public JsonObject GetNodeContext(string node) => Child(State.NodeStates, node);

    public JsonObject GetStaticData(bool global) => Child(
        State.StaticData ??= (JsonObject)Workflow.Definition.StaticData.DeepClone(),
        global ? "global" : $"node:{NodeName}");

    public void Log(string message) => Host.Log?.Invoke(NodeName, message);

    public void HoldInput() => State.HeldRuns[NodeName] = RunIndex;

    public IReadOnlyList<Item> TakeHeld(int start, int count) =>
        State.HeldRuns.TryGetValue(NodeName, out var run) ? ReceiveAgain(run, start, count) : [];

    public IReadOnlyList<Item> TakeInputsSinceHold() => State.HeldRuns.TryGetValue(NodeName, out var held)
        ? [.. Enumerable.Range(held + 1, RunIndex - held).SelectMany(run => ReceiveAgain(run, 0, int.MaxValue))]
        : [];

    private static JsonObject Child(JsonObject parent, string key) =>
        parent[key] as JsonObject ?? (JsonObject)(parent[key] = new JsonObject());

    private Item[] ReceiveAgain(int run, int start, int count)
    {
        var sources = run == RunIndex ? _sources : State.SourcesOf(NodeName, run);
        return Receive(
            sources[0],
            start,
            Math.Min(count, _inputLimit - start),
            new ItemLink { RunsAgo = RunIndex - run });
    }

    /// <summary>Links each item to its own place in the input, so that passing it on links it.</summary>
    private Item[] Receive(OutputRef? source, int start, int count, ItemLink origin)
    {
        var all = State.ItemsAt(source);
        var items = new Item[Math.Max(Math.Min(all.Count - start, count), 0)];
        for (var i = 0; i < items.Length; i++)
        {
            var (item, link) = (all[start + i], origin with { Item = start + i });
            var isAsWanted = item is { Links: [var only], Error: null } && only == link;
            items[i] = isAsWanted ? item : item with { Links = [link], Error = null };
        }

        return items;
    }
}
