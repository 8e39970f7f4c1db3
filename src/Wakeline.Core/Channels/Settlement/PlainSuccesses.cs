using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Core.Telemetry;

namespace Wakeline.Core.Channels.Settlement;

/// <summary>
/// The fast path of <see cref="Settler"/>, for the usual report: a success, in time and under its lease, of a command
/// that is no part of a fan-out or a run. It leaves nothing to decide, so one statement does it.
/// </summary>
internal sealed class PlainSuccesses(Switchboard switchboard)
{
    /// <summary>Returns the commands that it has completed. The rest are untouched, and left to the settler.</summary>
    public async Task<HashSet<Guid>> CompleteAsync(Session session, LeaseResult[] successes)
    {
        T[] Each<T>(Converter<LeaseResult, T> column) => Array.ConvertAll(successes, column);

        // CASE hides the conditions from the planner. It would expect one row to meet them, and join in quadratic time.
        var ids = Each(success => success.Id);
        var completed = await session.QueryAsync(
            Sql.Prepared(
                $"""
                UPDATE n8n_postgresql_event_channel AS c
                SET state = 'completed', result_data = success.result, lease_token = NULL, lease_expires_at = NULL,
                    updated_at = statement_timestamp()
                FROM unnest({ids}, {Each(one => one.Lease.Token)}, {Each(one => one.Outcome.Result.Text)}::jsonb[])
                    AS success (id, lease_token, result)
                WHERE c.id = success.id AND c.id = ANY({ids})
                  AND CASE WHEN c.lease_token = success.lease_token THEN
                      state = 'processing' AND lease_expires_at > statement_timestamp()
                      AND {Command.DeadlineSql} > statement_timestamp() AND fanout_id IS NULL AND execution_id IS NULL
                  END
                RETURNING c.id, channel_key, attempt, {CommandTrail.Columns}
                """),
            row => (Id: row.Get<Guid>("id"), Channel: row.Get<string>("channel_key"), Trail: CommandTrail.Read(row)));
        if (completed.Count > 0)
        {
            switchboard.AnnounceWork(session, completed.Select(command => command.Channel));
            switchboard.Announce(session, completed.Select(command => Topic.Finished(command.Id)));
            completed.ForEach(command => CommandTelemetry.Completed(session, command.Trail));
        }

        return [.. completed.Select(command => command.Id)];
    }
}
