using Wakeline.Core.Background;
using Wakeline.Core.Database;
using Wakeline.Workflows;

namespace Wakeline.Core.Executions.Running;

/// <summary>What a run has done with a request.</summary>
internal sealed record RequestNews(long Id, RequestState State, string Node, WebhookReply? Reply);

/// <summary>One checkpoint of a run, with what the run has said to its callers since the one before.</summary>
/// <param name="Lease">The right to write it.</param>
/// <param name="Number">How many saves came before. A commit whose answer was lost is thus not made again.</param>
/// <param name="Head">Null until a node has run; the input then stays where it is.</param>
/// <param name="Journal">The node runs that are new, if any.</param>
/// <param name="PassedWaits">The nodes at which the run has waited for a callback.</param>
/// <param name="UrlEpoch">How many of those lay behind it when it last made a resume URL.</param>
/// <param name="Requests">At most one piece of news for each request.</param>
internal sealed record Save(
    RunLease Lease,
    int Number,
    byte[]? Head,
    byte[]? Journal,
    string[] PassedWaits,
    int UrlEpoch,
    RequestNews[] Requests)
{
    /// <summary>Set if the run ends with this save, well, and with no consequence for anything else.</summary>
    public ExecutionEnd? Success { get; init; }

    public long Bytes => Requests.Sum(news => (long)(news.Reply?.Body.Length ?? 0))
        + (Head?.Length ?? 0) + (Journal?.Length ?? 0) + (Success?.Output?.Length ?? 0);
}

/// <summary>Writes checkpoints: one in a transaction that does more, or those of many runs with one commit.</summary>
internal sealed class Saves(Postgres postgres)
{
    // A row that someone has locked must not hold up the whole batch.
    private readonly Batcher<Save, bool> _batcher =
        new(saves => postgres.ReadAsync(session => WriteAsync(session, saves, new SqlText("SKIP LOCKED"))));

    /// <summary>False if the lease is lost.</summary>
    public static async Task<bool> TryWriteAsync(Session transaction, Save save) =>
        (await WriteAsync(transaction, [save], new SqlText("")))[0];

    /// <summary>False if the lease is lost, or if the row is locked just now.</summary>
    public Task<bool> TryCommitAsync(Save save) => _batcher.AddAsync(save);

    private static async Task<bool[]> WriteAsync(Session session, Save[] saves, SqlText ifLocked)
    {
        var news = saves.SelectMany(save => save.Requests, (save, request) => (save.Lease.Token, request)).ToArray();
        T[] Each<T>(Converter<Save, T> column) => Array.ConvertAll(saves, column);
        T[] EachRequest<T>(Func<RequestNews, T> column) => Array.ConvertAll(news, one => column(one.request));

        // Ids are given twice so that rows are found by index however stale the statistics are. A save renews an old
        // lease, because the usual renewal passes over the row of a run that is saving just then.
        var saved = await session.QueryAsync(
            Sql.Prepared(
                $"""
                WITH next AS (
                    SELECT * FROM unnest(
                        {Each(save => save.Lease.ExecutionId)}, {Each(save => save.Lease.Token)},
                        {Each(save => save.Number)}, {Each(save => save.Head)}, {Each(save => save.Journal)},
                        {Each(save => save.PassedWaits is [] ? null : RawJson.Of(save.PassedWaits).Text)}::jsonb[],
                        {Each(save => save.UrlEpoch)}, {Each(save => save.Success is not null)},
                        {Each(save => save.Success?.Output)}, {Each(save => save.Success?.IsKept ?? true)}
                    ) AS next (id, lease_token, saves, head, journal, waits, url_epoch, has_ended, output, is_kept)
                ), held AS MATERIALIZED (
                    SELECT id, lease_token FROM wakeline_executions
                    WHERE id = ANY({Each(save => save.Lease.ExecutionId)})
                      AND (id, lease_token, saves) IN (SELECT id, lease_token, saves FROM next)
                    FOR NO KEY UPDATE {ifLocked}
                ), saved AS (
                    UPDATE wakeline_executions e
                    SET head = next.head, input = CASE WHEN next.head IS NULL THEN e.input END,
                        saves = e.saves + 1, crashes = 0, awaits = NULL, wait_till = NULL, errand_ids = NULL,
                        passed_waits = ARRAY(SELECT jsonb_array_elements_text(waits)), url_epoch = next.url_epoch,
                        status = CASE WHEN has_ended THEN 'success' ELSE e.status END,
                        stopped_at = CASE WHEN has_ended THEN clock_timestamp() END,
                        due_at = CASE WHEN has_ended THEN NULL
                            WHEN e.due_at > now() + {OwnLease.Length / 2} THEN e.due_at
                            ELSE now() + {OwnLease.Length} END,
                        lease_token = CASE WHEN NOT has_ended THEN e.lease_token END,
                        output = next.output, is_kept = e.is_kept AND next.is_kept
                    FROM next
                    WHERE e.lease_token = next.lease_token AND e.id = ANY(ARRAY(SELECT id FROM held))
                    RETURNING next.id, next.lease_token, next.saves, next.journal
                ), journals AS (
                    INSERT INTO wakeline_execution_journals
                    SELECT id, saves, journal FROM saved WHERE journal IS NOT NULL
                ), marked AS (
                    UPDATE wakeline_execution_requests r
                    SET state = news.state, node = news.node, request = NULL, body = NULL,
                        reply = news.reply, reply_body = news.reply_body
                    FROM unnest(
                        {Array.ConvertAll(news, one => one.Token)}, {EachRequest(one => one.Id)},
                        {EachRequest(one => Json.Name(one.State))}, {EachRequest(one => one.Node)},
                        {EachRequest(one => Inbox.HeadOf(one.Reply))}, {EachRequest(one => one.Reply?.Body.ToArray())}
                    ) AS news (lease_token, id, state, node, reply, reply_body)
                    WHERE r.id = news.id AND r.id = ANY({EachRequest(one => one.Id)})
                      AND news.lease_token = ANY(ARRAY(SELECT lease_token FROM saved))
                )
                SELECT lease_token FROM saved
                """),
            row => row.Get<Guid>("lease_token"));
        return Each(save => saved.Contains(save.Lease.Token));
    }
}
