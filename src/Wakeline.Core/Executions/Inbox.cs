using Wakeline.Core.Database;
using Wakeline.Workflows;

namespace Wakeline.Core.Executions;

internal enum RequestState
{
    /// <summary>A callback that waits for its turn.</summary>
    Stored,

    /// <summary>The run has taken it, and owes an answer.</summary>
    Open,
    Answered,

    /// <summary>A node turned it away, or the run ended first. It has an answer, but counted for nothing.</summary>
    Refused,
}

/// <summary>A request that the run has taken and not answered.</summary>
internal sealed record OpenRequest(long Id, string Node);

/// <summary>A request to a resume URL that waits for its turn.</summary>
internal sealed record StoredCallback(long Id, WebhookRequest Request);

/// <summary>The HTTP requests of executions, as the instance that holds one sees them.</summary>
internal static class Inbox
{
    /// <summary>A reply as it is stored. Its body has a column of its own.</summary>
    public static string? HeadOf(WebhookReply? reply) =>
        reply is null ? null : RawJson.Of(reply with { Body = default }).Text;

    public static Task<OpenRequest?> OpenAsync(Session transaction, long executionId, string node) =>
        transaction.FindAsync(
            $"""
            INSERT INTO wakeline_execution_requests (execution_id, state, node) VALUES ({executionId}, 'open', {node})
            RETURNING id
            """,
            row => new OpenRequest(row.Get<long>("id"), node));

    public static Task<List<OpenRequest>> FindOpenAsync(Session session, long executionId) => session.QueryAsync(
        $"""
        SELECT id, node FROM wakeline_execution_requests
        WHERE execution_id = {executionId} AND state = 'open' ORDER BY id
        """,
        row => new OpenRequest(row.Get<long>("id"), row.Get<string>("node")));

    /// <summary>
    /// The earliest callback whose turn it is. Its URL must be one that this node followed, or else the run's newest
    /// URL, used while the run was already waiting here. And once there is a newer URL, an exact repeat of a callback
    /// that has counted does not count again: it would pass the next round of an approval loop.
    /// A call whose suffix names a wait that is still to come is kept for that: it may have had its 202.
    /// </summary>
    public static Task<StoredCallback?> FindNextAsync(Session session, long executionId, Turn turn) =>
        session.FindAsync(
            $"""
            SELECT id, request, body FROM wakeline_execution_requests r, LATERAL (
                SELECT CASE WHEN {turn.OwnSuffix is not null || turn.LaterSuffixes.Length > 0}
                            THEN btrim(request::json #>> ARRAY['pathValues', 'suffix'], '/') END AS suffix) path
            WHERE execution_id = {executionId} AND state = 'stored'
              AND (epoch = ANY({turn.OwnEpochs})
                   OR epoch = {turn.UrlEpoch} AND (live_at_epoch = {turn.Epoch} OR suffix = {turn.OwnSuffix}))
              AND (live_at_epoch = {turn.Epoch} OR (suffix = ANY({turn.LaterSuffixes})) IS NOT TRUE)
              AND (epoch >= {turn.UrlEpoch} OR NOT EXISTS (
                  SELECT FROM wakeline_execution_requests
                  WHERE execution_id = {executionId} AND state IN ('open', 'answered') AND digest = r.digest))
            ORDER BY id LIMIT 1
            """,
            row => new StoredCallback(row.Get<long>("id"), ReadRequest(row)));

    /// <summary>Turns a request away. What it brought is dropped, since its headers may hold a secret.</summary>
    public static Task RefuseAsync(Session transaction, long id, string node, WebhookReply reply) =>
        transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_execution_requests
            SET state = 'refused', node = {node}, request = NULL, body = NULL,
                reply = {HeadOf(reply)}, reply_body = {reply.Body.ToArray()}
            WHERE id = {id}
            """);

    /// <summary>Answers whatever is left when an execution ends.</summary>
    public static Task CloseAsync(Session transaction, long executionId, bool hasFailed)
    {
        var (taken, untaken) = (hasFailed ? StockReplies.Failed : StockReplies.Empty, StockReplies.Ended);
        return transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_execution_requests
            SET state = CASE state WHEN 'open' THEN 'answered' ELSE 'refused' END, request = NULL, body = NULL,
                reply = CASE state WHEN 'open' THEN {HeadOf(taken)} ELSE {HeadOf(untaken)} END,
                reply_body = CASE state WHEN 'open' THEN {taken.Body.ToArray()} ELSE {untaken.Body.ToArray()} END
            WHERE execution_id = {executionId} AND state IN ('stored', 'open')
            """);
    }

    public static async Task<(RequestState State, WebhookReply? Reply)> ReadAsync(Session session, long id) =>
        await session.FindAsync<(RequestState, WebhookReply?)?>(
            $"SELECT state, reply, reply_body FROM wakeline_execution_requests WHERE id = {id}",
            row => (row.Choice<RequestState>("state"), ReadReply(row)))
        ?? (RequestState.Refused, StockReplies.Ended);

    private static WebhookRequest ReadRequest(Row row) =>
        row.Json("request")!.To<WebhookRequest>() with { Body = row.Get<byte[]>("body") };

    private static WebhookReply? ReadReply(Row row) =>
        row.Json("reply")?.To<WebhookReply>() is { } reply ? reply with { Body = row.Get<byte[]>("reply_body") } : null;
}
