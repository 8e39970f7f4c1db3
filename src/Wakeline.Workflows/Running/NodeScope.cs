using System.Text.Json.Nodes;
using Wakeline.Workflows.Agents;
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

    private NodeScope(CompiledNode node, Attachment attachment)
    {
        var parent = attachment.Parent;
        (Workflow, Host, State, Steps) = (parent.Workflow, parent.Host, parent.State, parent.Steps);
        (Node, Attachment, _sources, _inputLimit) = (node, attachment, parent._sources, int.MaxValue);
        RunIndex = CountRuns(NodeName);
        var item = Root.Inputs[0].ElementAtOrDefault(attachment.RootItem) ?? new Item([]);
        Inputs = [[item.LinkedTo(0)]];
    }

    public CompiledWorkflow Workflow { get; }

    public WorkflowHost Host { get; }

    public RunState State { get; }

    public CompiledNode Node { get; }

    /// <summary>Null unless it is a sub-node.</summary>
    public Attachment? Attachment { get; }

    /// <summary>Null unless it is a sub-node or has some, within an execution.</summary>
    public Steps? Steps { get; set; }

    /// <summary>The key of the step that the sub-node is taking, if any.</summary>
    public string? StepKey { get; set; }

    /// <summary>For a tool, the key of the step of its first try.</summary>
    public string? CallKey { get; set; }

    public string IdempotencyKey =>
        $"{State.Key}-{Steps?.Place ?? State.Runs.Count}{((CallKey ?? StepKey) is { } step ? $"-{step}" : "")}";

    public JsonObject? ToolArguments => Attachment?.Arguments;

    public string NodeName => Node.Name;

    public int RunIndex { get; }

    public IReadOnlyList<IReadOnlyList<Item>> Inputs { get; }

    public ScriptSource? Source => _sources is [{ IsFromNode: true } first, ..]
        ? new(State.Runs[first.Run].Node, first.Output, State.RunIndexAt(first.Run))
        : null;

    public ScriptExecution Execution => new(State.ShowId, State.Mode)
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

    /// <summary>The scope of the node that takes items.</summary>
    private NodeScope Root => Attachment?.Parent.Root ?? this;

    /// <summary>The scope of a sub-node, which sees one item of this one's input and all that came before it.</summary>
    public NodeScope Below(SubNode sub, int item) => new(
        sub.Node,
        new Attachment(this, sub.Type, Attachment?.RootItem ?? item, TrackFor(item)));

    public NodeScope With(Attachment attachment) => new(Node, attachment);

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
        Workflow.Find(node) is { } earlier && Root.Node.Ancestors.TryGetValue(earlier, out var at) ? at : null;

    public Item FindLinkedItem(string node, int itemIndex) =>
        (_tracer ??= new LinkTracer(State)).Trace(_sources.FirstOrDefault(), Attachment?.RootItem ?? itemIndex, node);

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

    /// <summary>Steps within a step are counted apart, so that skipping it on a replay changes no other key.</summary>
    private string TrackFor(int item) => StepKey ?? Attachment?.Track ?? $"{State.FailedTries}.{item}";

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
