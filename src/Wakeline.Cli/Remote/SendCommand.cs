using System.CommandLine;
using System.Text.Json;
using Wakeline.Client;
using Command = System.CommandLine.Command;

namespace Wakeline.Cli.Remote;

/// <summary><c>wakeline send</c>.</summary>
internal static class SendCommand
{
    public static Command Create()
    {
        var channel = new Argument<string>("CHANNEL");
        var text = Inputs.Argument("COMMAND", "The command's text, or - for standard input.");
        var eventType = Inputs.Option<string>("--event-type", "TYPE", "A name for its kind.");
        var timeout = Inputs.Option<int?>("--timeout", "SECONDS", "How long it has for all attempts (60).");
        var attempts = Inputs.Option<int?>("--max-attempts", "N", "How many failed attempts end it (1).");
        var wait = Inputs.Option<bool>("--wait", null, "Wait until it ends, and print its result in place of its id.");
        var key = Inputs.IdempotencyKey();
        var send = new Command("send", "Send a command on a channel.")
        {
            channel, text, eventType, timeout, attempts, wait, key,
        };
        return send.Shows(async (call, client, cancel) =>
        {
            var name = call.GetRequiredValue(channel);
            var command = new NewCommand(Inputs.TextOrStandardInput(call.GetRequiredValue(text)))
            {
                EventType = call.GetValue(eventType),
                TimeoutSeconds = call.GetValue(timeout),
                MaxAttempts = call.GetValue(attempts),
            };
            var sent = await client.Commands.SendAsync(name, command, call.GetValue(key), cancel);
            if (!call.GetValue(wait))
            {
                return new Shown(sent, $"{sent.Id}");
            }

            var ended = await client.Commands.WaitAsync(sent.Id, cancellationToken: cancel);
            return new Shown(ended, Plain(ended.Result), ended.State == CommandState.Error);
        });
    }

    /// <summary>A result for a shell: text without its quotes, and anything else as JSON.</summary>
    private static string Plain(JsonElement? result) => result switch
    {
        { ValueKind: JsonValueKind.String } text => text.GetString()!,
        { } value => value.GetRawText(),
        null => "null",
    };
}
