using System.Text.Json.Nodes;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Delivery;
using Wakeline.Core.Timers;
using Wakeline.Workflows;

namespace Wakeline.Core.Executions.Running;

/// <summary>
/// A run's line to those who call it: its resume URLs, the requests that it owes an answer, and the command that it
/// took. What is said on it reaches the callers with the next checkpoint, and never before.
/// </summary>
internal sealed class RunLine(
    RunServices services, HeldExecution execution, List<OpenRequest> open, CancellationToken stop) : IWorkflowServer
{
    private readonly Dictionary<long, RequestNews> _unsaved = [];
    private int _savedWaits = execution.PassedWaits.Length;

    public Guid? CommandId => execution.TakenCommand?.CommandId;

    public List<string> PassedWaits { get; } = [.. execution.PassedWaits];

    public int UrlEpoch { get; private set; } = execution.UrlEpoch;

    public IReadOnlyList<OpenRequest> Open => open;

    public IEnumerable<RequestNews> Unsaved => _unsaved.Values;

    /// <summary>False if nobody can have been given a resume URL, so that no callback can be waiting.</summary>
    public bool MayHaveCallbacks { get; private set; } = execution.Saves > 0 || execution.Crashes > 0;

    /// <summary>A wait that ran out counts too: done again after a crash, it might take a late callback.</summary>
    public bool HasUnsaved => _unsaved.Count > 0 || _savedWaits < PassedWaits.Count;

    public Turn TurnAt(string node) => new(PassedWaits, node, UrlEpoch);

    /// <summary>The address for the wait that comes next, or for the one that the run is at.</summary>
    public Uri MakeUrl(WebhookKind kind)
    {
        var publicUrl = services.Installation.PublicUrl
            ?? throw new NodeException("Wakeline does not know its own address. Set WAKELINE_PUBLIC_URL.");
        MayHaveCallbacks = true;
        return ResumeUrl.Make(publicUrl, kind, execution.Id, execution.ResumeSecret, PassedWaits.Count);
    }

    /// <summary>The same for a workflow that hands the address out, which makes earlier ones stale.</summary>
    public string HandOutUrl(WebhookKind kind)
    {
        UrlEpoch = PassedWaits.Count;
        return MakeUrl(kind).AbsoluteUri;
    }

    public void Take(long requestId, string node, WebhookReply? reply)
    {
        _unsaved[requestId] = new(requestId, reply is null ? RequestState.Open : RequestState.Answered, node, reply);
        if (reply is null)
        {
            open.Add(new OpenRequest(requestId, node));
        }
    }

    public void Reply(WebhookReply reply)
    {
        if (open is [.., var latest])
        {
            Answer(latest, reply);
        }
    }

    public void Answer(OpenRequest request, WebhookReply reply)
    {
        open.Remove(request);
        _unsaved[request.Id] = new(request.Id, RequestState.Answered, request.Node, reply);
    }

    public async Task<bool> FinishCommandAsync(Guid id, JsonNode? result)
    {
        var outcome = ForeignBody.ToOutcome(result);
        Report report = id == CommandId
            ? new Callback(execution.TakenCommand!, outcome)
            : new WrittenResult(id, outcome);
        return await Postgres.PatientlyAsync(() => services.Settler.SettleAsync(report), stop) is [Receipt.Accepted];
    }

    public IWorkflowTimers TimersOf(NodeContext context, string? sessionId = null)
    {
        var own = context.Conversation;
        var (session, memory) = sessionId is null || sessionId == own.SessionId ? own : new(sessionId, null);
        return services.Timers.For(
            new TimerCaller(execution.Id, execution.WorkflowId, session, context.TimeZone) { Memory = memory }, stop);
    }

    /// <summary>All that was said has been saved.</summary>
    public void Committed()
    {
        if (execution.Started is { Request.Id: var first } started
            && _unsaved.GetValueOrDefault(first)?.Reply is { } reply)
        {
            started.Answer(reply);
        }

        _unsaved.Clear();
        _savedWaits = PassedWaits.Count;
    }
}
