using System.Text.Json;
using Wakeline.Core;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Functions.Http;
using static Wakeline.Functions.Mcp.Argument;
using static Wakeline.Functions.Mcp.Tools.SharedArguments;

namespace Wakeline.Functions.Mcp.Tools;

internal sealed class CommandTools(ScopedCommands commands, ScopedWork work)
{
    // Longer than over HTTP: a model takes minutes, and sends no heartbeats.
    private const int UsualTimeoutSeconds = 3600;
    private const int UsualLeaseSeconds = 600;

    public McpTool[] All =>
    [
        new("send_command", nameof(CommandFunctions.SendCommand), Effect.Changes, SendAsync)
        {
            Description = "Hand a piece of work to whoever serves a channel: a worker, a workflow or another agent. "
                + "Its state goes from sent and processing to completed or error, and then it has a result.",
            Arguments =
            [
                Text("channel", "The channel's name.").Required(),
                Text("command", "What is to be done, as text or JSON.").Required(),
                Text("eventType", "A label that claims can filter by."),
                Integer(
                    "timeoutSeconds",
                    1,
                    NewCommand.MaxTimeoutSeconds,
                    $"It fails unless it has a result by then. Default {UsualTimeoutSeconds}."),
                Integer("maxAttempts", 1, NewCommand.MostAttempts, "How often to try if it fails. Default 1."),
                Wait("the result", 0),
                Once,
            ],
        },
        new("claim_commands", nameof(WorkerFunctions.ClaimCommands), Effect.Adds, ClaimAsync)
        {
            Description = "Take work that waits for you, oldest first: your timers that are due, and commands that "
                + "were sent to you. A timer's command is JSON with your prompt. Finish each with complete_command "
                + "before its lease ends; otherwise it fails, or is handed out again.",
            Arguments =
            [
                Text("channel", "Leave it out for your own channel."),
                Text("eventType", "Only commands with this label."),
                Integer("max", 1, ClaimRequest.MaxCommands, "How many to take at most. Default 1."),
                Integer("leaseSeconds", 1, 86_400, $"How long you need for them. Default {UsualLeaseSeconds}."),
                Wait("a command if there is none", 0),
            ],
        },
        new("complete_command", nameof(WorkerFunctions.ReportResult), Effect.Adds, CompleteAsync)
        {
            Description = "Finish a command that you claimed, with its result or with why you could not do it.",
            Arguments =
            [
                Text("id", "The command's id.").Required() with { Alias = "commandId" },
                Text("leaseToken", "The leaseToken that claim_commands gave with it.").Required(),
                Any("result", "Text or any JSON, for the sender. A timer's command needs none."),
                Text("error", "In place of a result: why it failed. It is tried again if it has attempts left."),
            ],
            IfNotFound = "Use the id that claim_commands gave.",
        },
    ];

    private async Task<object> SendAsync(ToolCall call)
    {
        var (channel, patience) = (ChannelName.Read(call.Required("channel")), call.Patience(0));
        var body = call.BodyWithout("channel").WithDefault("timeoutSeconds", UsualTimeoutSeconds);
        var sent = await commands.SendAsync(call.Key, NewCommand.Read(channel, body), call.IdempotencyKey);
        var command = await commands.WaitAsync(call.Key, sent.Id, patience, call.CallerGone);
        return Replies.OfWork(command, command.Id, command.IsFinished);
    }

    private async Task<object> ClaimAsync(ToolCall call)
    {
        var channel = call["channel"] is { } named ? ChannelName.Read(named) : OwnChannel(call);
        var body = call.BodyWithout("channel").WithDefault("leaseSeconds", UsualLeaseSeconds);
        var request = ClaimRequest.Read(channel, body, call.Patience(0));
        Command[] data = [.. await work.ClaimAsync(call.Key, request, call.CallerGone)];
        var next = data is []
            ? "Nothing is due. Call again later, or with waitSeconds."
            : $"Within {request.LeaseSeconds} s, call complete_command for each with its id and leaseToken.";
        return Replies.Brief(new { channel, data, next });
    }

    private async Task<object> CompleteAsync(ToolCall call)
    {
        // As in a result, an error that is false is none.
        var failure = call["error"] is { Value.ValueKind: not JsonValueKind.False } ? call["error"] : null;
        var body = (failure, call["result"]?.TextOrJson()) switch
        {
            ({ } error, null or "") =>
                call.BodyWithout("id", "error", "result").WithDefault("result", new { error = error.TextOrJson() }),
            ({ } error, _) => throw error.Invalid("cannot be given with \"result\". Choose one."),
            _ => call.BodyWithout("id", "error"),
        };
        var result = LeaseResult.Read(Ids.Parse("command", call.Required("id").Text()), body);
        var command = await work.ReportAsync(call.Key, result);
        return new { command.Id, command.State };
    }

    private static string OwnChannel(ToolCall call) => call.Key switch
    {
        { Scope: not KeyScope.Worker } => call.Inbox,
        { Channels: [[.., not '*'] only] } => only,
        { Channels: var several } =>
            throw RefusalException.Invalid("channel", $"is needed. Yours are: {string.Join(", ", several)}."),
    };
}
