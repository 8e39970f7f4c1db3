using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Workflows;
using Wakeline.Workflows.Credentials;

namespace Wakeline.Core.Credentials;

internal enum CredentialOrder
{
    Id,
    Name,
}

internal sealed record CredentialFilter(string? Name, string? Type, string? Search, CredentialOrder? Order);

/// <summary>What an owner does with credentials: create, list, change and delete.</summary>
internal sealed class CredentialEditor(Postgres postgres, CredentialStore store, NodeCatalog nodes, Settings settings)
{
    private const int MaxDataLength = 256 * 1024;

    // An entry of n8n's export can be posted as it is. These say who may use it there, and mean nothing here.
    private static readonly string[] Exported =
    [
        "createdAt", "updatedAt", "isManaged", "isGlobal", "isResolvable", "resolvableAllowFallback", "resolverId",
        "nodesAccess", "projectId", "shared", "usageScope",
    ];

    private Keyring Keys => settings.Keys;

    public async Task<Credential> CreateAsync(Field request)
    {
        Keys.RefuseWithoutKey();
        var body = request.Object(["id", "name", "type", "data", .. Exported]);
        var id = body["id"] is { } given ? ReadId(given) : Ids.NextText();
        var draft = new StoredCredential(id, body.Required("name").Name(), body.Required("type").Name());
        var data = ReadData(body.Required("data"));
        var stored = await postgres.FindAsync(
            $"""
            INSERT INTO wakeline_credentials (id, name, type, sealed)
            VALUES ({id}, {draft.Name}, {draft.Type}, {CheckAndSeal(draft, data)})
            ON CONFLICT (id) DO NOTHING
            RETURNING *
            """,
            StoredCredential.Read);
        var taken = $"There is already a credential with the id \"{id}\". Change that one, or leave \"id\" out.";
        return Show(stored ?? throw new RefusalException(Refusal.Conflict, "already_exists", taken, "id"), data);
    }

    public async Task<Credential> GetAsync(string id) => Show(await store.GetAsync(id), given: []);

    public async Task<Page<Credential>> ListAsync(CredentialFilter filter, PageRequest<string> page)
    {
        var (name, type, search, order) = filter;
        var place = new SqlText(order == CredentialOrder.Name ? "lower(name) || ' ' || id" : "id");
        var rows = await postgres.QueryAsync(
            $"""
            SELECT *, {place} AS place FROM wakeline_credentials
            WHERE {place} > {page.After ?? ""}
              AND ({name is null} OR name = {name}) AND ({type is null} OR type = {type})
              AND ({search is null} OR strpos(lower(name), lower({search})) > 0)
            ORDER BY place
            LIMIT {page.Probe}
            """,
            row => (Stored: StoredCredential.Read(row), Place: row.Get<string>("place")));
        return page.Cut(rows, row => row.Place).Select(row => Credential.Of(row.Stored, Keys));
    }

    public Task<Credential> UpdateAsync(string id, Field request) => postgres.InTransactionAsync(async transaction =>
    {
        var body = request.Object(["id", "name", "type", "data", "isPartialData", .. Exported]);
        if (body["id"] is { } given && ReadId(given) != id)
        {
            throw given.Invalid("cannot be changed.");
        }

        var old = await StoredCredential.LockAsync(transaction, id)
            ?? throw RefusalException.NotFound("credential", id);
        var next = old with { Name = body["name"]?.Name() ?? old.Name, Type = body["type"]?.Name() ?? old.Type };
        var data = body["data"] is { } field ? ReadData(field) : null;
        var isPartial = body["isPartialData"]?.Boolean() ?? false;
        if (next.Type != old.Type && (data is null || isPartial))
        {
            throw RefusalException.Invalid("type", "can be changed only together with the whole of \"data\".");
        }

        var box = data is null ? old.Sealed : CheckAndSeal(next, Combine(old, next.Type, data, isPartial));
        var stored = await transaction.FindAsync(
            $"""
            UPDATE wakeline_credentials SET name = {next.Name}, type = {next.Type}, sealed = {box}, updated_at = now()
            WHERE id = {id}
            RETURNING *
            """,
            StoredCredential.Read);
        await SharedPaceStore.ResetAsync(transaction, id);
        return Show(stored!, data ?? []);
    });

    public async Task<Credential> DeleteAsync(string id) => Credential.Of(
        await postgres.FindAsync($"DELETE FROM wakeline_credentials WHERE id = {id} RETURNING *", StoredCredential.Read)
            ?? throw RefusalException.NotFound("credential", id),
        Keys);

    public JsonObject SchemaOf(string type) => CredentialKind.Of(type, nodes) is { Fields.Count: > 0 } kind
        ? kind.ToSchema()
        : throw RefusalException.NotFound("schema for the credential type", type);

    // Old versions of n8n number their credentials.
    private static string ReadId(Field field) => field.TextOrJson() is { Length: > 0 and <= 255 } id
        && id != "schema"
        && id.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_')
            ? id
            : throw field.Invalid("must be up to 255 letters, digits, hyphens and underscores, and not \"schema\".");

    // The usual complaints of a Field quote the value, which here may be a secret.
    private static JsonObject ReadData(Field field) => field.Value.ValueKind switch
    {
        JsonValueKind.Object => Js.Parse(field.Value.GetRawText())!.AsObject(),
        JsonValueKind.String => throw field.Invalid("must be an object. From n8n, export it with --decrypted."),
        _ => throw field.Invalid("must be an object."),
    };

    /// <summary>No one can read a token to send it back, so it is kept for as long as it belongs.</summary>
    private JsonObject Combine(StoredCredential old, string type, JsonObject given, bool isPartial)
    {
        var before = isPartial ? old.Open(Keys) : old.TryOpen(Keys) ?? [];
        var after = isPartial ? before.DeepClone().AsObject() : [];
        after.Remove(OAuth2.TokenField);
        foreach (var (name, value) in given)
        {
            after[name] = value?.DeepClone();
        }

        CredentialKind.Of(type, nodes).AddDefaults(after);
        if (type == old.Type && OAuth2.GrantOf(after) == OAuth2.GrantOf(before) && OAuth2.TokenOf(before) is { } token)
        {
            after.TryAdd(OAuth2.TokenField, token.DeepClone());
        }

        return after;
    }

    private byte[] CheckAndSeal(StoredCredential credential, JsonObject data)
    {
        if (CredentialKind.Of(credential.Type, nodes).Tidy(data) is { } flaw)
        {
            throw RefusalException.Invalid($"data.{flaw.Field}", flaw.Complaint);
        }

        return credential.Seal(Keys, data) is { Length: <= MaxDataLength } box
            ? box
            : throw RefusalException.Invalid("data", $"is over the limit of {MaxDataLength / 1024} KiB.");
    }

    private Credential Show(StoredCredential stored, JsonObject given)
    {
        var (kind, fields) = (CredentialKind.Of(stored.Type, nodes), stored.TryOpen(Keys));
        return Credential.Of(stored, Keys) with
        {
            UnusedFields = kind.Unused(given).ToList() is [_, ..] names ? names : null,
            FieldsSet = fields is null ? null : [.. CredentialKind.Filled(fields)],
            Options = fields is null ? null : kind.OptionsOf(fields),
        };
    }
}
