using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions.Running;

internal static class RestReplies
{
    /// <summary>What a node that took a request says, now that its run has ended or rests for long.</summary>
    /// <param name="version">The workflow.</param>
    /// <param name="run">The run.</param>
    /// <param name="node">The node that took the request.</param>
    /// <param name="describeWait">Describes the node at which the run waits for a callback, if it does.</param>
    /// <param name="stop">A failure is the caller's, and not the workflow's, once this is cancelled.</param>
    public static WebhookReply? Ask(
        WorkflowVersion version, WorkflowRun run, string node, Func<WaitingNode?>? describeWait, CancellationToken stop)
    {
        try
        {
            var rest = new RunAtRest(HasEnded: run.Next is null, run.State.LastOutput)
            {
                Error = run.State.Error?.Message,
                WaitsAt = describeWait?.Invoke(),
            };
            var receiver = version.Compiled[node].Implementation as IWebhookReceiver;
            return receiver?.ReplyAtRest(run.ContextOf(node, stop), rest);
        }
        catch (Exception) when (!stop.IsCancellationRequested)
        {
            return StockReplies.Failed;
        }
    }
}
