using Microsoft.Extensions.Logging;
using Wakeline.Core.Executions;
using Wakeline.Core.Executions.Running;
using Wakeline.Core.Signals;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Triggers;

/// <summary>Starts executions from HTTP requests. A request is committed before its caller is answered.</summary>
internal sealed partial class WebhookCalls(
    WebhookFinder routes,
    WorkflowVersions versions,
    WorkflowHosts hosts,
    StaticData staticData,
    Rehearsals rehearsals,
    RunStarter starter,
    Callbacks callbacks,
    ILogger<WebhookCalls> log)
{
    public async Task<WebhookReply> ReceiveAsync(
        WebhookKind kind, string path, WebhookRequest request, CancellationToken callerGone)
    {
        var route = await routes.FindAsync(kind, path, request);
        var version = await versions.FindAsync(route.VersionId) ?? throw RefusalException.NotFound("webhook", path);
        var host = await hosts.ForAsync(version, route.VariablesStamp);
        var result = await AskTriggerAsync(version, host, route.Node, request with { PathValues = route.PathValues });
        var reply = await StartAsync(version, host, route.Node, result, callerGone);
        if (result.SharedHeaders is not { } shared)
        {
            return reply;
        }

        var headers = reply.Headers.UnionBy(shared, header => header.Key, StringComparer.OrdinalIgnoreCase);
        return reply with { Headers = headers.ToDictionary() };
    }

    private async Task<WebhookReply> StartAsync(
        WorkflowVersion version, WorkflowHost host, string node, WebhookResult result, CancellationToken callerGone)
    {
        var (items, reply) = result;
        if (items.Count == 0)
        {
            return reply ?? StockReplies.Empty;
        }

        var execution = new NewExecution(version, Modes.Webhook, node, items) { IsPrompt = reply is null };
        if (await rehearsals.TryAsync(execution, host, reply) is { } answer)
        {
            return answer;
        }

        var started = await starter.StartAsync(execution, owesReply: reply is null);
        return reply
            ?? await started.HearAsync(Switchboard.LongestWait, callerGone)
            ?? await callbacks.AnswerToAsync(started.Id, started.Request!.Id, Switchboard.LongestWait, callerGone);
    }

    private async Task<WebhookResult> AskTriggerAsync(
        WorkflowVersion version, WorkflowHost host, string node, WebhookRequest request)
    {
        try
        {
            var trigger = (WebhookTrigger)version.Compiled[node].Implementation!;
            var data = trigger.RegistersItself ? await staticData.PeekAsync(version.WorkflowId) : [];
            var context = DetachedContext.Create(version.Compiled, host, node, data);
            return await trigger.ReceiveAsync(context, request);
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
