using Wakeline.Core;
using Wakeline.Core.Keys;

namespace Wakeline.Functions.Mcp;

/// <summary>What a model is told on connecting, so that it need not find its limits by trying.</summary>
internal static class Instructions
{
    private const string Waking =
        "To do something later, call set_timer with a prompt for your future self. When it is due, claim_commands "
        + "gives you that prompt; act on it, then call complete_command. Timer replies say what time it is now.";

    public static string For(ApiKey key)
    {
        string?[] sentences =
        [
            "Wakeline keeps timers, queues of commands and workflows, all of which survive restarts.",
            $"Your key has the scope {Json.Name(key.Scope)}.",
            key.Scope is KeyScope.Admin or KeyScope.Agent ? Waking : null,
            key.Inbox is null ? null : $"You are \"{key.Owner}\", and your own channel is \"{key.Inbox}\".",
            Granted("Channels that you may use", key.Channels),
            Granted("Workflows that you may run", key.Workflows),
            Granted("Workflows that you may patch", key.EditableWorkflows),
            Granted("Hosts that your webhook targets may name", key.WebhookHosts),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string? Granted(string what, string[] grants) =>
        grants is [] ? null : $"{what}: {string.Join(", ", grants)}.";
}
