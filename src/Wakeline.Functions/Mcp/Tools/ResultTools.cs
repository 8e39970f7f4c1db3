using System.Text.Json.Nodes;
using Wakeline.Core;
using Wakeline.Core.Channels;
using Wakeline.Core.Executions;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Functions.Http;
using static Wakeline.Functions.Mcp.Argument;
using static Wakeline.Functions.Mcp.Tools.SharedArguments;

namespace Wakeline.Functions.Mcp.Tools;

/// <summary>The tools that start fan-outs and runs, and that read what became of any work.</summary>
internal sealed class ResultTools(
    ScopedCommands commands,
    ScopedFanOuts fanOuts,
    FanOutResults results,
    ScopedExecutions executions,
    ExecutionStore started)
{
    private const int UsualRunSeconds = 30;

    public McpTool[] All =>
    [
        new("fan_out", nameof(FanOutFunctions.StartFanOut), Effect.Changes, FanOutAsync)
        {
            Description = "Have many items handled in parallel by a channel's workers, a workflow or a webhook, and "
                + "collect the results in the items' order. Its state goes from running to completed or error.",
            Arguments =
            [
                Target("target", "Who handles each item.").Required(),
                List("items", "The pieces of work, each text or any JSON.", Any("", "")).Required(),
                Integer("maxParallel", 1, null, "How many may be under way at once. Default: all."),
                Integer("timeoutSeconds", 1, NewCommand.MaxTimeoutSeconds, "For the whole. Default 3600."),
                Integer("maxAttempts", 1, NewCommand.MostAttempts, "For each item. Default 3."),
                Text("join", "How many must succeed: \"all\" (the default), \"any\" or a number."),
                Flag("failFast", "End at the first item that fails for good. Default false."),
                Target("notify", "Who is told when it ends. Name your own channel to be woken by claim_commands."),
                Wait("the results", 0),
                Once,
            ],
        },
        new("run_workflow", nameof(ExecutionFunctions.RunWorkflow), Effect.Changes, RunAsync)
        {
            Description = "Run a workflow from its manual or sub-workflow trigger. The execution's output is the "
                + "items of its last node. An inactive workflow is run as a test of its latest version.",
            Arguments =
            [
                WorkflowTools.Id.Required(),
                Object("input", "The fields of the item that the trigger gives. A list of objects is several items."),
                Wait("the run to end", UsualRunSeconds),
                Once,
            ],
            IfNotFound = WorkflowTools.Remedy,
            IsOfUseTo = key => key.IsAdmin || key.Workflows is not [],
        },
        new("get_result", nameof(CommandFunctions.GetCommand), Effect.Reads, GetAsync)
        {
            Description = "See how a command, a fan-out or a workflow's execution stands, and get its result once it "
                + "has ended. Of a fan-out's results, limit and cursor choose a part.",
            Arguments =
            [
                Text("id", "From send_command, fan_out or run_workflow.").Required() with { Alias = "executionId" },
                Wait("it to end", 0),
                Limit,
                Cursor,
            ],
            IfNotFound = "Use the id that send_command, fan_out or run_workflow gave.",
        },
    ];

    private async Task<object> FanOutAsync(ToolCall call)
    {
        var patience = call.Patience(0);
        var fanOut = await fanOuts.StartAsync(call.Key, NewFanOut.Read(call.BodyWithout()), call.IdempotencyKey);
        var seen = await fanOuts.WaitAsync(call.Key, fanOut.Id, patience, call.CallerGone);
        return seen.IsRunning ? Replies.OfWork(seen, seen.Id, isFinished: false) : await WithResultsAsync(call, seen);
    }

    private async Task<object> RunAsync(ToolCall call)
    {
        var (workflowId, patience) = (call.Required("workflowId").Name(), call.Patience(UsualRunSeconds));
        var input = ManualStarts.ReadInput(call.BodyWithout("workflowId").Object("input")["input"]);
        var id = await executions.RunAsync(call.Key, workflowId, input, call.IdempotencyKey);
        return Show(await started.WaitAsync(id, patience, call.CallerGone));
    }

    private async Task<object> GetAsync(ToolCall call)
    {
        var (key, text, patience) = (call.Key, call.Required("id").Name().Trim(), call.Patience(0));
        if (!Guid.TryParse(text, out var id))
        {
            return Show(await executions.WaitAsync(key, Execution.ParseId(text), patience, call.CallerGone));
        }

        if ((await commands.FindSeenAsync(key, [id])).Count > 0)
        {
            var command = await commands.WaitAsync(key, id, patience, call.CallerGone);
            return Replies.OfWork(command, id, command.IsFinished);
        }

        try
        {
            return await WithResultsAsync(call, await fanOuts.WaitAsync(key, id, patience, call.CallerGone));
        }
        catch (RefusalException refusal) when (refusal.Kind == Refusal.NotFound)
        {
            throw RefusalException.NotFound("command or fan-out", id);
        }
    }

    private async Task<object> WithResultsAsync(ToolCall call, FanOut fanOut)
    {
        var page = await results.ListAsync(fanOut, call.Page<int?>());
        var reply = Replies.OfWork(fanOut, fanOut.Id, !fanOut.IsRunning);
        reply["results"] = new JsonArray(
            [.. page.Data.Select(child => Replies.Brief(new { child.Index, child.State, child.Result }))]);
        if (page.NextCursor is { } cursor)
        {
            reply["nextCursor"] = cursor;
            reply["next"] ??= "For more results, call get_result with this id, and nextCursor as its cursor.";
        }

        return reply;
    }

    private static JsonObject Show(Execution execution) =>
        Replies.OfWork(execution, execution.Id, execution.StoppedAt is not null);
}
