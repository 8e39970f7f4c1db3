using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Running;

internal enum RunStatus
{
    Running,

    /// <summary>Suspended at the first node of the queue.</summary>
    Waiting,
    Success,
    Error,

    /// <summary>Ended by its timeout, or stopped.</summary>
    Canceled,
}

/// <summary>Why an execution ended badly.</summary>
internal sealed record RunError(string Message, string? Node = null, int? ItemIndex = null, JsonObject? Details = null);

/// <summary>
/// All that an execution knows between two nodes. It names nodes, and holds nothing that is compiled.
/// </summary>
internal sealed class RunState
{
    private static readonly List<int> NoRuns = [];

    private readonly List<NodeRun> _runs = [];
    private readonly Dictionary<string, List<int>> _runsByNode = [];

    public required string Id { get; init; }

    /// <summary>The start of idempotency keys. Unlike the id, it is unique across installations.</summary>
    public string Key { get; init; } = "";

    public required string Mode { get; init; }

    public bool UsesPinData { get; init; }

    /// <summary>The items that the first node was given, or null for one empty item.</summary>
    public IReadOnlyList<Item>? StartItems { get; set; }

    public RunStatus Status { get; set; }

    public RunError? Error { get; set; }

    public Suspension? Suspension { get; set; }

    /// <summary>Whether the first node of the queue was suspended, and is to be resumed rather than run.</summary>
    public bool IsResuming { get; set; }

    /// <summary>The key of the step that suspended it, if a tool did and not the node itself.</summary>
    public string? SuspendedStep { get; set; }

    /// <summary>What the callback that ended the suspension brought.</summary>
    public IReadOnlyList<Item>? Callback { get; set; }

    /// <summary>What came of the errand that ended the suspension. It is not saved, but gathered again.</summary>
    public ErrandReport? ErrandReport { get; set; }

    /// <summary>How many tries the first node of the queue has used up before its suspension.</summary>
    public int FailedTries { get; set; }

    /// <summary>Whether a step has done something that should not be repeated. A save clears it.</summary>
    public bool HasTouchedOutside { get; set; }

    /// <summary>Whether a node has asked for the <see cref="Id"/> in this process.</summary>
    public bool HasShownId { get; private set; }

    /// <summary>The span of the node that began last, and so of one that suspends. It is not saved.</summary>
    public string? TraceParent { get; set; }

    /// <summary>The time that counts towards the workflow's timeout.</summary>
    public TimeSpan Elapsed { get; set; }

    /// <summary>Every node run so far, in order. It only grows.</summary>
    public IReadOnlyList<NodeRun> Runs => _runs;

    /// <summary>The items on the first output of the last node that ran, so none that a filter dropped.</summary>
    public IReadOnlyList<Item> LastOutput =>
        _runs.FindLast(run => run.Step is null) is { Outputs: [var first, ..] } ? first : [];

    /// <summary>The steps that the first node of the queue has taken so far, the latest first.</summary>
    public IEnumerable<NodeRun> OpenSteps =>
        Enumerable.Range(1, _runs.Count).Select(back => _runs[^back]).TakeWhile(run => run.Step is not null);

    public long ItemCount { get; private set; }

    /// <summary>The nodes that are ready to run, the next one first.</summary>
    public LinkedList<PendingRun> Queue { get; init; } = [];

    /// <summary>The nodes that have some of their inputs, the earliest first.</summary>
    public OrderedDictionary<string, WaitingInputs> Incomplete { get; init; } = [];

    /// <summary>What each node keeps between its runs, by its name.</summary>
    public JsonObject NodeStates { get; init; } = [];

    /// <summary>By node, which of its own runs had the input that it holds.</summary>
    public Dictionary<string, int> HeldRuns { get; init; } = [];

    /// <summary>The static data as this execution has changed it, or null if no node has asked for it.</summary>
    public JsonObject? StaticData { get; set; }

    public Dictionary<string, string> CustomData { get; init; } = [];

    /// <summary>The nodes that a workflow must have for the execution to go on in it.</summary>
    public IEnumerable<string> NodeNames => [.. _runsByNode.Keys, .. Queue.Select(run => run.Node), .. Incomplete.Keys];

    /// <summary>
    /// A new execution with this one's history, which goes on by running again the node that failed or was cut short.
    /// It takes over this state's parts. Null if no node has run.
    /// </summary>
    public RunState? ForRetry(string id, string mode)
    {
        var failed = _runs is [.., { Error: not null, Outputs: [] } last] && last.Node == Error?.Node ? last : null;
        var retry = new RunState
        {
            Id = id,
            Key = Guid.NewGuid().ToString("N"),
            Mode = mode,
            UsesPinData = UsesPinData,
            StartItems = StartItems,
            Queue = Queue,
            Incomplete = Incomplete,
            NodeStates = NodeStates,
            HeldRuns = HeldRuns,
            CustomData = CustomData,
        };

        // The steps of the node that is run again go too, or it would replay them to the same end.
        var kept = _runs.FindLastIndex(run => run.Step is null && !ReferenceEquals(run, failed)) + 1;
        _runs[..kept].ForEach(retry.Append);
        if (failed is not null)
        {
            retry.Queue.AddFirst(new PendingRun(failed.Node, failed.Sources));
        }

        retry.Status = retry.Queue.Count == 0 ? RunStatus.Success : RunStatus.Running;
        return retry.Runs.Count == 0 ? null : retry;
    }

    /// <summary>The id, for a node.</summary>
    public string ShowId()
    {
        HasShownId = true;
        return Id;
    }

    public void Append(NodeRun run)
    {
        if (!_runsByNode.TryGetValue(run.Node, out var places))
        {
            _runsByNode[run.Node] = places = [];
        }

        places.Add(_runs.Count);
        _runs.Add(run);
        ItemCount += run.Outputs.Sum(items => items.Count);
    }

    /// <summary>The places in <see cref="Runs"/> of one node's runs, in rising order. Never change the list.</summary>
    public List<int> PlacesOf(string node) => _runsByNode.GetValueOrDefault(node, NoRuns);

    /// <summary>Which of its node's own runs the run at a place is.</summary>
    public int RunIndexAt(int place) => PlacesOf(_runs[place].Node).BinarySearch(place);

    public IReadOnlyList<Item> ItemsAt(OutputRef? source) => source switch
    {
        null => [],
        { IsFromNode: true } from => _runs[from.Run].Outputs.ElementAtOrDefault(from.Output) ?? [],
        _ => (source == OutputRef.Start ? StartItems : null) ?? [new Item([])],
    };

    /// <summary>Where the item that a link of a finished run points at came from.</summary>
    public OutputRef? SourceOf(int place, ItemLink link)
    {
        var run = _runs[place];
        var sources = link.RunsAgo == 0 ? run.Sources : SourcesOf(run.Node, RunIndexAt(place) - link.RunsAgo);
        return sources.ElementAtOrDefault(link.Input);
    }

    public OutputRef?[] SourcesOf(string node, int runIndex) => _runs[PlacesOf(node)[runIndex]].Sources;
}
