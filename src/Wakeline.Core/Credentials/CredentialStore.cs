using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Workflows;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Core.Credentials;

/// <summary>The stored credentials, as runs reach them. Nothing is cached, so a change counts at once.</summary>
internal sealed class CredentialStore(Postgres postgres, TokenRenewals renewals, Settings settings)
{
    private readonly Pacer _pacer = new(new SharedPaceStore(postgres), TimeProvider.System);

    /// <summary>The same host, able to find stored credentials and to keep their tokens and rate limits.</summary>
    public WorkflowHost Equip(WorkflowHost host) => host with
    {
        FindCredential = FindAsync,
        KeepToken = KeepTokenAsync,
        IdentifyCredential = (wanted, cancel) =>
            Postgres.PatientlyAsync(async () => (await ChooseAsync(wanted))?.Id, cancel),
        Pacer = _pacer,
    };

    public async Task<StoredCredential> GetAsync(string id) =>
        await postgres.FindAsync($"SELECT * FROM wakeline_credentials WHERE id = {id}", StoredCredential.Read)
        ?? throw RefusalException.NotFound("credential", id);

    private static async Task<T> ForNodeAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (RefusalException refusal)
        {
            throw new NodeException(refusal.Message, refusal);
        }
    }

    private ValueTask<JsonObject?> FindAsync(CredentialReference wanted, CancellationToken cancel) =>
        new(ForNodeAsync(async () => (await ChooseAsync(wanted))?.Open(settings.Keys)));

    private Task<JsonObject> KeepTokenAsync(
        CredentialReference wanted, Func<JsonObject, Task<JsonObject>> renew, CancellationToken cancel) =>
        ForNodeAsync(async () => await renewals.RunAsync(
            await ChooseAsync(wanted) ?? throw RefusalException.NotFound("credential", wanted.Name ?? wanted.Id ?? ""),
            renew,
            cancel));

    private async Task<StoredCredential?> ChooseAsync(CredentialReference wanted) => wanted.Among(
        await postgres.QueryAsync(
            $"""
            SELECT * FROM wakeline_credentials
            WHERE type = {wanted.Type} AND (id = {wanted.Id} OR name = {wanted.Name})
            """,
            StoredCredential.Read),
        stored => new CredentialReference(stored.Type, stored.Id, stored.Name));
}
