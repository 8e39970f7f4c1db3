using System.Diagnostics;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Executions.Running;

/// <summary>Starts what a node has asked for, in the transaction that suspends its run.</summary>
internal sealed class ErrandStarts(
    CommandGuard guard,
    CommandWriter commands,
    FanOutStore fanOuts,
    ExecutionWriter executions,
    WorkflowVersions versions)
{
    /// <exception cref="RefusalException">It cannot be started. The message is the node's error.</exception>
    public Task<OpenErrand> StartAsync(
        Session transaction, Errand errand, HeldExecution parent, WorkflowVersion caller) =>
        errand switch
        {
            SendCommands send => SendAsync(transaction, send, parent),
            CallWorkflows call => CallAsync(transaction, call, parent, caller),
            FanOutWorkflow fanOut => FanOutAsync(transaction, fanOut, parent, caller),
            _ => throw new UnreachableException(),
        };

    private async Task<OpenErrand> SendAsync(Session transaction, SendCommands errand, HeldExecution parent)
    {
        NewCommand Read(OutgoingCommand command) => new(
            ChannelName.Parse(command.Channel),
            Field.OfText("eventType", command.EventType).Name(NewCommand.MaxEventTypeLength),
            Field.OfText("command", command.Text).Text(),
            Math.Clamp(command.TimeoutSeconds, 1, NewCommand.MaxTimeoutSeconds),
            MaxAttempts: 1);

        var sent = Within(errand.Commands, "commands")
            .Select(command => Read(command) with { ExecutionId = parent.Id })
            .ToArray();
        foreach (var channel in sent.GroupBy(command => command.Channel))
        {
            await guard.RefuseDangerousAsync(transaction, channel.Key, channel.Select(one => (one.Field, one.Text)));
        }

        await commands.InsertAsync(transaction, sent);
        return new OpenErrand(Awaited.Commands, [.. sent.Select(command => $"{command.Id}")]);
    }

    private async Task<OpenErrand> CallAsync(
        Session transaction, CallWorkflows errand, HeldExecution parent, WorkflowVersion caller)
    {
        var lineage = Below(parent) with { IsAwaited = errand.Waits, StopsSiblings = errand.StopsAtFailure };
        var stored = new Dictionary<string, WorkflowVersion>();
        async Task<WorkflowVersion> FindOnceAsync(string id) =>
            stored.GetValueOrDefault(id) ?? (stored[id] = await FindAsync(transaction, id, caller, lineage.UsesDrafts));

        var children = new List<NewExecution>();
        foreach (var wanted in Within(errand.Calls, "sub-workflows"))
        {
            var call = await TimerWorkflow.ResolveAsync(transaction, wanted, errand.Conversation);
            var version = call.Definition is { } definition
                ? await versions.SaveInlineAsync(transaction, caller.WorkflowId, definition)
                : await FindOnceAsync(call.WorkflowId);
            children.Add(new NewExecution(version, Modes.SubWorkflow, version.CalledStart.Name, call.Input)
            {
                Lineage = lineage,
                IsPrompt = parent.IsPrompt && errand.Waits,
                IsHeldBack = errand.Waits && children.Count > 0,
            });
        }

        var ids = await executions.InsertAsync(transaction, [.. children]);
        return new OpenErrand(Awaited.Workflows, [.. ids.Select(id => $"{id}")]);
    }

    private async Task<OpenErrand> FanOutAsync(
        Session transaction, FanOutWorkflow errand, HeldExecution parent, WorkflowVersion caller)
    {
        // Better one error now than the same from every child.
        var child = await FindAsync(transaction, errand.WorkflowId, caller, Below(parent).UsesDrafts);
        _ = child.CalledStart;
        var request = new NewFanOut(
            new WorkflowTarget(child.WorkflowId),
            [.. Within(errand.Items, "children").Select(item => Js.Stringify(item))],
            new JoinRule(errand.Quorum is { } quorum ? Math.Max(quorum, 1) : null, errand.FailFast),
            errand.MaxParallel is > 0 ? errand.MaxParallel : null,
            Math.Clamp(errand.TimeoutSeconds, 1, NewCommand.MaxTimeoutSeconds),
            Math.Clamp(errand.MaxAttempts, 1, NewCommand.MostAttempts),
            Notify: null);
        var fanOut = await fanOuts.StartAsync(transaction, Ids.Next(), request, parent.Id);
        return new OpenErrand(Awaited.FanOut, [$"{fanOut.Id}"]);
    }

    private async Task<WorkflowVersion> FindAsync(Session transaction, string id, WorkflowVersion caller, bool orDraft)
    {
        var (version, _) = await versions.ForNewRunAsync(transaction, Field.OfText("workflowId", id).Name(), orDraft);
        version.RefuseUnlessCallableBy(caller.WorkflowId);
        return version;
    }

    private static Lineage Below(HeldExecution parent) => parent.Lineage.Depth < Lineage.MaxDepth
        ? new Lineage(parent.Id, parent.Lineage.Depth + 1, parent.Lineage.UsesDrafts)
        : throw NotAllowed(
            $"Sub-workflows have reached the depth limit of {Lineage.MaxDepth}. Look for one that calls itself.");

    private static IReadOnlyList<T> Within<T>(IReadOnlyList<T> parts, string things) =>
        parts.Count <= NewFanOut.MaxItems
            ? parts
            : throw NotAllowed($"A node may start at most {NewFanOut.MaxItems} {things}, and this has {parts.Count}.");

    private static RefusalException NotAllowed(string message) => new(Refusal.NotAllowed, "not_allowed", message);
}
