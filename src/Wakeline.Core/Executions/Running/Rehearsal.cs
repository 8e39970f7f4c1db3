using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions.Running;

/// <summary>
/// A run that is tried in memory, before it has a row. It counts only if it succeeds soon and by computing alone.
/// Otherwise it has had no effect, so it can be dropped and the run started for real.
/// </summary>
internal sealed class Rehearsal(NewExecution execution, WorkflowHost host) : IWorkflowServer
{
    private static readonly TimeSpan Longest = TimeSpan.FromMilliseconds(100);

    private readonly List<Action> _heldBack = [];
    private bool _hasAskedForMore;

    public Guid Key { get; } = Guid.NewGuid();

    public WebhookReply? FirstReply { get; private set; }

    public Guid? CommandId => null;

    /// <summary>Returns the ended run, or null if it does not count.</summary>
    public async Task<WorkflowRun?> RunAsync(bool owesReply)
    {
        using var network = new HttpMessageInvoker(new Unplugged(this));
        var closed = host with
        {
            Http = network,
            ResolveHost = (_, _) => throw Refuse(),
            MakeResumeUrl = _ => throw Refuse(),
            Log = (node, line) => _heldBack.Add(() => host.Log?.Invoke(node, line)),
            HoldBack = _heldBack.Add,
            Server = this,
        };
        var run = WorkflowRun.Start(execution.Version.Compiled, closed, new RunRequest
        {
            Id = "",
            Key = $"{Key:N}",
            Mode = execution.Mode,
            StartNode = execution.StartNode,
            Input = execution.Input,
        });
        using var limit = new CancellationTokenSource(Longest);
        try
        {
            while (run.State.Status == RunStatus.Running && Counts(run.State))
            {
                await run.StepAsync(limit.Token);
            }

            if (owesReply && run.State.Status == RunStatus.Success)
            {
                FirstReply ??= RestReplies.Ask(execution.Version, run, execution.StartNode, null, limit.Token);
            }
        }
        catch (Exception) when (limit.IsCancellationRequested)
        {
            return null;
        }

        return run.State.Status == RunStatus.Success && Counts(run.State) ? run : null;
    }

    /// <summary>Publishes its nodes' lines and telemetry, now that it has counted.</summary>
    public void Publish() => _heldBack.ForEach(publish => publish());

    public void Reply(WebhookReply reply) => FirstReply ??= reply;

    public Task<bool> FinishCommandAsync(Guid id, JsonNode? result) => throw Refuse();

    public IWorkflowTimers TimersOf(NodeContext context, string? sessionId = null) => throw Refuse();

    private bool Counts(RunState state) =>
        !_hasAskedForMore && state is { HasTouchedOutside: false, HasShownId: false, StaticData: null };

    // It is noted as well as thrown, because a node may catch it.
    private NodeException Refuse()
    {
        _hasAskedForMore = true;
        return new NodeException("The run has not been stored yet.");
    }

    private sealed class Unplugged(Rehearsal rehearsal) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken) => throw rehearsal.Refuse();
    }
}
