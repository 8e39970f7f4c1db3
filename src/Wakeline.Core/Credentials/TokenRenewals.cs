using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Workflows;
using Wakeline.Workflows.Credentials;

namespace Wakeline.Core.Credentials;

/// <summary>Lets one run at a time, of all instances, ask for a credential's next token, and stores it.</summary>
/// <remarks>
/// The turn is a lease and not a row lock. A lock would hold a connection while the provider thinks, and would go
/// with that connection just when a refresh token that works only once has been used.
/// </remarks>
internal sealed class TokenRenewals(Postgres postgres, Settings settings)
{
    private static readonly TimeSpan Lease = OAuth2.TimeLimit * 2;
    private static readonly TimeSpan PatienceForTurn = Lease * 2;
    private static readonly TimeSpan PatienceForDatabase = TimeSpan.FromMinutes(15);

    // Runs of one instance queue here, so that only the first of them polls the database.
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _queues = new();

    public async Task<JsonObject> RunAsync(
        StoredCredential credential, Func<JsonObject, Task<JsonObject>> renew, CancellationToken cancel)
    {
        // A token that could not be stored must not be asked for.
        settings.Keys.RefuseWithoutKey();
        var waited = Stopwatch.StartNew();
        var queue = _queues.GetOrAdd(credential.Id, _ => new SemaphoreSlim(1));
        if (!await queue.WaitAsync(PatienceForTurn, cancel))
        {
            throw Busy(credential);
        }

        try
        {
            var lease = Guid.NewGuid();
            while (waited.Elapsed < PatienceForTurn)
            {
                if (await TryLeaseAsync(credential.Id, lease) is { } leased)
                {
                    return await TakeTurnAsync(leased, lease, renew);
                }

                await Task.Delay(50, cancel);
            }

            throw Busy(credential);
        }
        finally
        {
            queue.Release();
        }
    }

    /// <summary>Changes the token and nothing else, if the fields as they are by now still want it.</summary>
    /// <remarks>It outlasts an outage of the database, because this may be the only copy of a refresh token.</remarks>
    public async Task<bool> StoreAsync(string id, JsonObject token, Func<JsonObject, bool> isWanted)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(250))
        {
            try
            {
                return await postgres.InTransactionAsync(async transaction =>
                {
                    var stored = await StoredCredential.LockAsync(transaction, id);
                    if (stored?.Open(settings.Keys) is not { } fields || !isWanted(fields))
                    {
                        return false;
                    }

                    fields[OAuth2.TokenField] = token.DeepClone();
                    var box = stored.Seal(settings.Keys, fields);
                    await transaction.ExecuteAsync($"UPDATE wakeline_credentials SET sealed = {box} WHERE id = {id}");
                    return true;
                });
            }
            catch (Exception problem) when (Postgres.IsUnavailable(problem) && waited.Elapsed < PatienceForDatabase)
            {
                // Tried again after the pause.
            }
        }
    }

    private static NodeException Busy(StoredCredential credential) => new(
        $"Other runs have been asking for a token for the credential \"{credential.Name}\" for "
        + $"{PatienceForTurn.TotalSeconds} seconds. Check that its provider answers.");

    private async Task<StoredCredential?> TryLeaseAsync(string id, Guid lease)
    {
        var leased = await postgres.FindAsync(
            $"""
            UPDATE wakeline_credentials SET renewal_lease = {lease}, renewal_until = now() + {Lease}
            WHERE id = {id} AND (renewal_until IS NULL OR renewal_until < now())
            RETURNING *
            """,
            StoredCredential.Read);
        var exists = leased is not null
            || await postgres.FindAsync($"SELECT FROM wakeline_credentials WHERE id = {id}", _ => true);
        return exists ? leased : throw RefusalException.NotFound("credential", id);
    }

    private async Task<JsonObject> TakeTurnAsync(
        StoredCredential credential, Guid lease, Func<JsonObject, Task<JsonObject>> renew)
    {
        try
        {
            var before = credential.Open(settings.Keys);
            var token = await renew(before);
            if (!Js.DeepEquals(token, OAuth2.TokenOf(before)))
            {
                // What decides is the token and not the lease: late or not, this one is the stored one's successor.
                await StoreAsync(credential.Id, token, now =>
                    OAuth2.GrantOf(now) == OAuth2.GrantOf(before)
                    && Js.DeepEquals(OAuth2.TokenOf(now), OAuth2.TokenOf(before)));
            }

            return token;
        }
        finally
        {
            await ReleaseAsync(credential.Id, lease);
        }
    }

    private async Task ReleaseAsync(string id, Guid lease)
    {
        try
        {
            await postgres.ExecuteAsync(
                $"""
                UPDATE wakeline_credentials SET renewal_lease = NULL, renewal_until = NULL
                WHERE id = {id} AND renewal_lease = {lease}
                """);
        }
        catch (Exception problem) when (Postgres.IsUnavailable(problem))
        {
            // The lease runs out by itself.
        }
    }
}
