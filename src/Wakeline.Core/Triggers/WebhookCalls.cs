using Microsoft.Extensions.Logging;
using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Signals;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers;

/// <summary>Starts executions from HTTP requests. A request is committed before its caller is answered.</summary>
internal sealed partial class WebhookCalls(
    Postgres postgres,
    WorkflowVersions versions,
    WorkflowHosts hosts,
    ExecutionWriter writer,
    Callbacks callbacks,
    ILogger<WebhookCalls> log)
{
    public async Task<WebhookReply> ReceiveAsync(
        WebhookKind kind, string path, WebhookRequest request, CancellationToken callerGone)
    {
        var route = await postgres.ReadAsync(session => WebhookRoutes.FindAsync(session, kind, path, request));
        var version = await versions.FindAsync(route.VersionId) ?? throw RefusalException.NotFound("webhook", path);
        var result = await AskTriggerAsync(version, route.Node, request with { PathValues = route.PathValues });
        var reply = await StartAsync(version, route.Node, result, callerGone);
        if (result.SharedHeaders is not { } shared)
        {
            return reply;
        }

        var headers = reply.Headers.UnionBy(shared, header => header.Key, StringComparer.OrdinalIgnoreCase);
        return reply with { Headers = headers.ToDictionary() };
    }

    private async Task<WebhookReply> StartAsync(
        WorkflowVersion version, string node, WebhookResult result, CancellationToken callerGone)
    {
        var (items, reply) = result;
        if (items.Count == 0)
        {
            return reply ?? StockReplies.Empty;
        }

        var execution = new NewExecution(version, Modes.Webhook, node, items) { IsPrompt = reply is null };
        var (id, requestId) = await postgres.InTransactionAsync(async transaction =>
        {
            var id = (await writer.InsertAsync(transaction, execution))[0];
            return (id, reply is null ? await Inbox.OpenAsync(transaction, id, node) : 0);
        });
        return reply ?? await callbacks.AnswerToAsync(id, requestId, Switchboard.LongestWait, callerGone);
    }

    private async Task<WebhookResult> AskTriggerAsync(WorkflowVersion version, string node, WebhookRequest request)
    {
        try
        {
            var trigger = (WebhookTrigger)version.Compiled[node].Implementation!;
            return await trigger.ReceiveAsync(await hosts.DetachedAsync(version, node), request);
        }
        catch (Exception problem) when (problem is NodeException or ScriptException)
        {
            LogFailed(node, version.WorkflowId, problem.Message);
            return new WebhookResult([], StockReplies.Failed);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The trigger {Node} of the workflow {Workflow} failed on a request: {Reason}")]
    private partial void LogFailed(string node, string workflow, string reason);
}
