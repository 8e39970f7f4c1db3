using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Credentials;

/// <summary>Credentials as <c>n8n export:credentials --decrypted</c> writes them, for runs with no server.</summary>
internal sealed class CredentialFile
{
    private readonly JsonNode? _document;
    private readonly List<Entry> _entries;
    private readonly NodeCatalog _catalog;
    private readonly Action<JsonNode> _save;
    private readonly Lock _gate = new();
    private Task _lastTurn = Task.CompletedTask;

    /// <summary><paramref name="save"/> gets the whole document when a provider has replaced a refresh token.</summary>
    public CredentialFile(JsonNode? document, NodeCatalog catalog, Action<JsonNode> save)
    {
        (_document, _catalog, _save) = (document, catalog, save);
        IEnumerable<JsonNode?> entries = document switch
        {
            JsonArray list => list,
            JsonObject wrapper when (wrapper["credentials"] ?? wrapper["data"]) is JsonArray list => list,
            _ => new[] { document },
        };
        _entries = [.. entries.Select(Read)];
    }

    public WorkflowHost Equip(WorkflowHost host) => host with
    {
        FindCredential = (wanted, _) => new(Find(wanted)),
        KeepToken = KeepTokenAsync,
        IdentifyCredential = (wanted, _) => Task.FromResult(wanted.Among(_entries, one => one.Label)?.Label.ToString()),
    };

    private static Entry Read(JsonNode? json, int index)
    {
        if (json is not JsonObject entry || Js.AsString(entry["type"]) is not [_, ..] type)
        {
            throw new WorkflowFormatException(
                $"Credential {index + 1} has no \"type\". The file must be a list of {{id, name, type, data}}.");
        }

        var id = entry["id"] is { } given ? Js.ToText(given) : null;
        var label = new CredentialReference(type, id, Js.AsString(entry["name"]));
        if (label is { Id: null, Name: null })
        {
            throw new WorkflowFormatException($"Credential {index + 1} has no \"id\" or \"name\" to be found by.");
        }

        if (Js.AsString(entry["data"]) is { } text)
        {
            entry["data"] = Js.TryParse(text, out var parsed) ? parsed : throw new WorkflowFormatException(
                $"The credential \"{label.Name ?? id}\" is encrypted. Export it again with --decrypted.");
        }

        return new Entry(label, entry["data"] as JsonObject ?? throw new WorkflowFormatException(
            $"The credential \"{label.Name ?? id}\" needs its fields as an object in \"data\"."));
    }

    // Checked only when used: an export holds all of someone's credentials, and a run needs few of them.
    private JsonObject? Find(CredentialReference wanted)
    {
        lock (_gate)
        {
            var fields = wanted.Among(_entries, entry => entry.Label)?.Fields.DeepClone().AsObject();
            return fields is not null && CredentialKind.Of(wanted.Type, _catalog).Tidy(fields) is { } flaw
                ? throw new NodeException(
                    $"In the credential \"{wanted.Name ?? wanted.Id}\", \"{flaw.Field}\" {flaw.Complaint}")
                : fields;
        }
    }

    private Task<JsonObject> KeepTokenAsync(
        CredentialReference wanted, Func<JsonObject, Task<JsonObject>> renew, CancellationToken cancellation)
    {
        lock (_gate)
        {
            var turn = TakeTurnAsync(_lastTurn);
            _lastTurn = turn;
            return turn;
        }

        async Task<JsonObject> TakeTurnAsync(Task before)
        {
            await before.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            cancellation.ThrowIfCancellationRequested();
            var token = await renew(Find(wanted)!);
            Keep(wanted, token);
            return token;
        }
    }

    private void Keep(CredentialReference wanted, JsonObject token)
    {
        lock (_gate)
        {
            var fields = wanted.Among(_entries, entry => entry.Label)!.Fields;
            var old = OAuth2.Text(OAuth2.TokenOf(fields), "refresh_token");
            fields[OAuth2.TokenField] = token.DeepClone();
            if (old != "" && old != OAuth2.Text(token, "refresh_token"))
            {
                _save(_document!);
            }
        }
    }

    private sealed record Entry(CredentialReference Label, JsonObject Fields);
}
