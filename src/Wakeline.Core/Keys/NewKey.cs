using Wakeline.Core.Channels;
using Wakeline.Core.Input;

namespace Wakeline.Core.Keys;

/// <summary>Reads a request for a key.</summary>
internal static class NewKey
{
    private const int MostGrants = 1000;

    private static readonly string[] AgentFields = ["owner", "inbox", "workflows", "editableWorkflows", "webhookHosts"];

    public static ApiKey Read(Field source)
    {
        var fields = source.Object(["name", "scope", "channels", .. AgentFields]);
        var key = new ApiKey
        {
            Name = fields.Required("name").Name(),
            Scope = ReadScope(fields.Required("scope")),
            Channels = ReadGrants(fields["channels"], channel => NamePattern.Read(channel, ChannelName.Read(channel))),
        };
        if (key.Scope == KeyScope.Agent)
        {
            return ReadAgent(key, fields);
        }

        // Taken in silence, a grant would look like a limit that does not hold.
        var needless = AgentFields.Select(name => fields[name]).Append(key.SeesAll ? fields["channels"] : null);
        if (needless.FirstOrDefault(field => field is { } given && given.TextOrJson() != "[]") is { } grant)
        {
            throw grant.Invalid($"does not apply to the scope {Json.Name(key.Scope)}. Leave it out.");
        }

        return key is { Scope: KeyScope.Worker, Channels: [] }
            ? throw RefusalException.Invalid("channels", "must name at least one channel for a worker to claim from.")
            : key;
    }

    private static ApiKey ReadAgent(ApiKey key, Fields fields)
    {
        var named = fields["owner"] ?? fields.Required("name");
        var owner = named.Name();
        if (owner.StartsWith(ChannelName.InternalPrefix, StringComparison.Ordinal))
        {
            throw named.Invalid($"must not begin with \"{ChannelName.InternalPrefix}\".");
        }

        if (owner == ApiKey.AdminOwner && fields["owner"] is null)
        {
            throw RefusalException.Invalid("owner", "is needed, or the key would share the timers of admin keys.");
        }

        return key with
        {
            Owner = owner,
            Inbox = fields["inbox"] is { } inbox ? ChannelName.Read(inbox) : UsualInbox(owner),
            Workflows = ReadGrants(fields["workflows"], ReadWorkflow),
            EditableWorkflows = ReadGrants(fields["editableWorkflows"], ReadWorkflow),
            WebhookHosts = ReadGrants(fields["webhookHosts"], HostPattern.Read),
        };
    }

    private static string UsualInbox(string owner)
    {
        try
        {
            return ChannelName.Parse(ApiKey.UsualInbox(owner));
        }
        catch (RefusalException)
        {
            throw RefusalException.Invalid("inbox", $"is needed, since \"{owner}\" cannot be in a channel's name.");
        }
    }

    private static KeyScope ReadScope(Field scope) =>
        Field.OfText(scope.Path, scope.Text().Replace("-", "")).Choice<KeyScope>();

    private static string ReadWorkflow(Field id) => NamePattern.Read(id, id.Name());

    private static string[] ReadGrants(Field? list, Func<Field, string> read) =>
        [.. list?.List(MostGrants, read).Distinct() ?? []];
}
