using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Keys;

/// <summary>What an admin does with keys: create, list and revoke.</summary>
internal sealed class KeyStore(Postgres postgres, LiveKeys live)
{
    /// <summary>This is the one time that the secret is known.</summary>
    public async Task<(ApiKey Key, string Secret)> CreateAsync(ApiKey key)
    {
        var secret = KeySecret.Make();
        var stored = await postgres.QueryAsync(
            $"""
            INSERT INTO wakeline_api_keys
                (id, name, hash, prefix, scope, owner, inbox, channels, workflows, editable_workflows, webhook_hosts)
            VALUES ({Ids.Next()}, {key.Name}, {Convert.ToHexStringLower(KeySecret.Hash(secret))},
                    {KeySecret.PrefixOf(secret)}, {Json.Name(key.Scope)}, {key.Owner}, {key.Inbox}, {key.Channels},
                    {key.Workflows}, {key.EditableWorkflows}, {key.WebhookHosts})
            RETURNING *
            """,
            ApiKey.Read).UnlessTakenAsync("key", "name");
        live.Changed();
        return (stored.Single(), secret);
    }

    public async Task<ApiKey> GetAsync(Guid id) =>
        await postgres.FindAsync($"SELECT * FROM wakeline_api_keys WHERE id = {id}", ApiKey.Read)
        ?? throw RefusalException.NotFound("key", id);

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
}
