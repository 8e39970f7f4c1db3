using System.Security.Cryptography;
using System.Text;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Workflows;

namespace Wakeline.Core.Executions;

/// <summary>
/// Takes requests to resume URLs. Each is stored first, whatever the run is doing, so none is lost for being early or
/// for coming while another is handled.
/// </summary>
internal sealed class Callbacks(Postgres postgres, Switchboard switchboard)
{
    private const int MostStored = 10_000;

    private static readonly TimeSpan WaitForTurn = TimeSpan.FromSeconds(5);

    public async Task<WebhookReply> ReceiveAsync(long id, string token, WebhookRequest request, CancellationToken gone)
    {
        var requestId = await postgres.InTransactionAsync(transaction => StoreAsync(transaction, id, token, request));
        var (state, reply) = await WaitAsync(id, requestId, seen => seen != RequestState.Stored, WaitForTurn, gone);
        return state == RequestState.Stored
            ? StockReplies.Stored
            : reply ?? await AnswerToAsync(id, requestId, Switchboard.LongestWait - WaitForTurn, gone);
    }

    /// <summary>Waits for the answer to a request that a run has taken, on whichever instance it runs.</summary>
    public async Task<WebhookReply> AnswerToAsync(long id, long requestId, TimeSpan patience, CancellationToken gone) =>
        (await WaitAsync(id, requestId, seen => seen != RequestState.Open, patience, gone)).Reply
        ?? StockReplies.StillRunning;

    private Task<(RequestState State, WebhookReply? Reply)> WaitAsync(
        long id, long requestId, Func<RequestState, bool> isEnough, TimeSpan patience, CancellationToken gone) =>
        switchboard.WaitUntilAsync(
            Topic.Execution(id),
            () => postgres.ReadAsync(session => Inbox.ReadAsync(session, requestId)),
            seen => isEnough(seen.State),
            patience,
            gone);

    private async Task<long> StoreAsync(Session transaction, long id, string token, WebhookRequest request)
    {
        // The row's lock puts callbacks in order, and keeps one from slipping in unseen as the run begins to wait.
        var (secret, hasEnded, liveAt) = await transaction.FindAsync(
            $"""
            SELECT resume_secret, stopped_at IS NOT NULL AS has_ended,
                   CASE WHEN awaits = 'callback' THEN cardinality(passed_waits) END AS live_at
            FROM wakeline_executions WHERE id = {id} FOR NO KEY UPDATE
            """,
            row => (row.Get<Guid?>("resume_secret"), row.Get<bool>("has_ended"), row.Get<int?>("live_at")));
        if (secret is null || ResumeUrl.ReadEpoch(token, secret.Value) is not { } epoch)
        {
            throw new RefusalException(Refusal.NotFound, "not_found", "No execution has this resume URL.");
        }

        // A sender that repeats a request under its key, as the HTTP Request node does, gets the first one's answer.
        var given = request.Headers.GetValueOrDefault("idempotency-key");
        var key = given is null ? null : Hash($"{epoch} {given}", default);
        var (first, stored) = await transaction.FindAsync(
            $"""
            SELECT (SELECT id FROM wakeline_execution_requests
                    WHERE execution_id = {id} AND idempotency_key = {key}) AS first,
                   (SELECT count(*) FROM wakeline_execution_requests
                    WHERE execution_id = {id} AND state = 'stored') AS stored
            """,
            row => (row.Get<long?>("first"), row.Get<long>("stored")));
        if (first is { } repeated)
        {
            return repeated;
        }

        if (hasEnded)
        {
            throw new RefusalException(Refusal.Conflict, "execution_ended", "The execution has ended.");
        }

        if (stored >= MostStored)
        {
            var message = $"{MostStored} callbacks wait for this execution already. Try again later.";
            throw new RefusalException(Refusal.NotAllowed, "too_many_callbacks", message);
        }

        switchboard.Announce(transaction, [Topic.Runs]);
        return await transaction.FindAsync(
            $"""
            WITH woken AS (
                UPDATE wakeline_executions SET due_at = now(), is_prompt = true
                WHERE id = {id} AND status = 'waiting' AND awaits = 'callback'
            )
            INSERT INTO wakeline_execution_requests
                (execution_id, state, epoch, live_at_epoch, digest, idempotency_key, request, body)
            VALUES ({id}, 'stored', {epoch}, {liveAt}, {Hash($"{request.Method} {request.Url}", request.Body)}, {key},
                    {RawJson.Of(request with { Body = default }).Text}, {request.Body})
            RETURNING id
            """,
            row => row.Get<long>("id"));
    }

    private static byte[] Hash(string text, ReadOnlyMemory<byte> bytes) =>
        SHA256.HashData([.. Encoding.UTF8.GetBytes(text), .. SHA256.HashData(bytes.Span)]);
}
