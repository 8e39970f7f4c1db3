using System.CommandLine;
using Wakeline.Client;
using Command = System.CommandLine.Command;

namespace Wakeline.Cli.Remote;

/// <summary><c>wakeline key</c>.</summary>
internal static class KeyCommand
{
    private const string Scopes = "admin|read-only|worker|agent";

    public static Command Create() => new("key", "Create, list and revoke API keys.") { New(), List(), Revoke() };

    private static Command New()
    {
        var name = Inputs.Argument("NAME", "What the key is known by.");
        var scope = Inputs.Option<string>("--scope", Scopes, "What the key is for.");
        scope.Required = true;
        var owner = Inputs.Option<string>("--owner", "OWNER", "Whose timers and commands an agent has (NAME).");
        var inbox = Inputs.Option<string>("--inbox", "CHANNEL", "Where an agent is woken (agent.OWNER).");
        var channels = Grant("--channel", "CHANNEL", "Where a worker may claim, or an agent send.");
        var workflows = Grant("--workflow", "ID", "A workflow that an agent may read and run.");
        var editable = Grant(
            "--editable-workflow", "ID", "One that it may patch, and so make use any credential, host or channel.");
        var hosts = Grant("--webhook-host", "HOST[:PORT]", "A host that an agent's timers and fan-outs may call.");
        var command = new Command("create", "Make a key and print it. It is not shown again.")
        {
            name, scope, owner, inbox, channels, workflows, editable, hosts,
        };
        return command.Shows(async (call, client, cancel) =>
        {
            var wanted = new NewApiKey(call.GetRequiredValue(name), ReadScope(call.GetRequiredValue(scope)))
            {
                Owner = call.GetValue(owner),
                Inbox = call.GetValue(inbox),
                Channels = call.GetValue(channels) ?? [],
                Workflows = call.GetValue(workflows) ?? [],
                EditableWorkflows = call.GetValue(editable) ?? [],
                WebhookHosts = call.GetValue(hosts) ?? [],
            };
            var key = await client.Keys.CreateAsync(wanted, cancel);
            return new Shown(key, key.Secret!);
        });
    }

    private static Command List() => new Command("list", "List the stored keys.").Shows(async (_, client, cancel) =>
    {
        var data = await client.Keys.ListAsync(cancel).AllAsync();
        return new Shown(new { data }, data.Count == 0 ? "No stored keys." : string.Join('\n', data.Select(Line)));
    });

    private static Command Revoke()
    {
        var which = Inputs.Argument("KEY", "The key's name or id.");
        var command = new Command("revoke", "Revoke a key. An agent's timers go on.") { which };
        return command.Shows(async (call, client, cancel) =>
        {
            // Of the keys that have had a name, only the newest can be live.
            var given = call.GetRequiredValue(which);
            var keys = await client.Keys.ListAsync(cancel).AllAsync();
            var key = keys.Find(one => Guid.TryParse(given, out var id) && one.Id == id)
                ?? keys.FindLast(one => one.Name == given)
                ?? throw CliException.WrongCall($"No key has the name or id \"{given}\". See \"wakeline key list\".");
            var revoked = await client.Keys.RevokeAsync(key.Id!.Value, cancel);
            return new Shown(revoked, Line(revoked));
        });
    }

    private static Option<string[]> Grant(string name, string value, string description) =>
        Inputs.Option<string[]>(name, value, $"{description} May be repeated.");

    private static KeyScope ReadScope(string text) =>
        Enum.GetValues<KeyScope>().Cast<KeyScope?>()
            .FirstOrDefault(scope => $"{scope}".Equals(text.Replace("-", ""), StringComparison.OrdinalIgnoreCase))
        ?? throw CliException.WrongCall($"--scope must be one of {Scopes}, but is \"{text}\".");

    private static string Line(ApiKey key) =>
        $"{key.Id}  {key.Prefix}  {(key.RevokedAt is null ? Core.Json.Name(key.Scope) : "revoked"),-8}  {key.Name}";
}
