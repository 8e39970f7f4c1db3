using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Keys;

/// <summary>What an admin does with keys: create, list and revoke.</summary>
internal sealed class KeyStore(Postgres postgres, LiveKeys live)
{
    /// <summary>This is the one time that the secret is known. A repeat gives the first key without it.</summary>
    public async Task<(ApiKey Key, string? Secret)> CreateAsync(ApiKey key, IdempotencyKey? once)
    {
        var (id, secret) = (Ids.Next(), KeySecret.Make());
        var stored = await postgres.InTransactionAsync(async transaction =>
            await transaction.FindOrReserveAsync(once, [id]) is [var first]
                ? await transaction.QueryAsync(ById(first), ApiKey.Read)
                : await InsertAsync(transaction, id, key, secret).UnlessTakenAsync("key", "name"));
        live.Changed();
        return (stored[0], stored[0].Id == id ? secret : null);
    }

    public async Task<ApiKey> GetAsync(Guid id) =>
        await postgres.FindAsync(ById(id), ApiKey.Read) ?? throw RefusalException.NotFound("key", id);

    /// <summary>Oldest first, with those that are revoked.</summary>
    public async Task<Page<ApiKey>> ListAsync(PageRequest<Guid?> page) => page.Cut(
        await postgres.QueryAsync(
            $"SELECT * FROM wakeline_api_keys WHERE id > {page.After ?? Guid.Empty} ORDER BY id LIMIT {page.Probe}",
            ApiKey.Read),
        key => key.Id);

    /// <summary>Revoking twice is harmless.</summary>
    public async Task<ApiKey> RevokeAsync(Guid id)
    {
        var revoked = await postgres.FindAsync(
            $"UPDATE wakeline_api_keys SET revoked_at = coalesce(revoked_at, now()) WHERE id = {id} RETURNING *",
            ApiKey.Read);
        live.Changed();
        return revoked ?? throw RefusalException.NotFound("key", id);
    }

    private static Sql ById(Guid id) => $"SELECT * FROM wakeline_api_keys WHERE id = {id}";

    private static Task<List<ApiKey>> InsertAsync(Session transaction, Guid id, ApiKey key, string secret) =>
        transaction.QueryAsync(
            $"""
            INSERT INTO wakeline_api_keys
                (id, name, hash, prefix, scope, owner, inbox, channels, workflows, editable_workflows, webhook_hosts)
            VALUES ({id}, {key.Name}, {Convert.ToHexStringLower(KeySecret.Hash(secret))},
                    {KeySecret.PrefixOf(secret)}, {Json.Name(key.Scope)}, {key.Owner}, {key.Inbox}, {key.Channels},
                    {key.Workflows}, {key.EditableWorkflows}, {key.WebhookHosts})
            RETURNING *
            """,
            ApiKey.Read);
}
