using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.FanOuts;

/// <summary>A child's place in the list of items, and how it stands. It has no command until it is let out.</summary>
internal sealed record ChildResult(int Index, CommandState State, RawJson? Result, Guid? CommandId, int Attempt);

/// <summary>Reads a fan-out's results in item order, at any time.</summary>
internal sealed class FanOutResults(Postgres postgres)
{
    private static readonly RawJson Removed = Outcome.Failure("removed", "The child's row has been deleted.").Result;

    public Task<Page<ChildResult>> ListAsync(FanOut fanOut, PageRequest<int?> page) =>
        postgres.ReadAsync(session => ListAsync(session, fanOut, page));

    public static async Task<Page<ChildResult>> ListAsync(Session session, FanOut fanOut, PageRequest<int?> page)
    {
        var first = Math.Clamp(page.After ?? -1, -1, fanOut.Total) + 1;
        var last = Math.Min(first + page.Probe, fanOut.Total) - 1;
        var rows = await session.QueryAsync(
            $"""
            SELECT place, child.id, child.state::text AS state_name, child.result_data, child.attempt,
                   item.fanout_index IS NOT NULL AS is_waiting
            FROM generate_series({first}, {last}) AS place
            LEFT JOIN n8n_postgresql_event_channel child
                ON child.fanout_id = {fanOut.Id} AND child.fanout_index = place
                AND child.fanout_index BETWEEN {first} AND {last}
            LEFT JOIN wakeline_fanout_items item
                ON item.fanout_id = {fanOut.Id} AND item.fanout_index = place
                AND item.fanout_index BETWEEN {first} AND {last}
            ORDER BY place
            """,
            row => Read(row, fanOut));
        return page.Cut(rows, child => child.Index);
    }

    private static ChildResult Read(Row row, FanOut fanOut)
    {
        var id = row.Get<Guid?>("id");
        var (state, result) = (id, row.Get<bool>("is_waiting")) switch
        {
            (not null, _) => (row.Choice<CommandState>("state_name"), row.Json("result_data")),
            (null, true) when fanOut.IsRunning => (CommandState.Sent, null),
            (null, true) => (CommandState.Error, Ending.ChildResult(fanOut)),
            (null, false) => (CommandState.Error, Removed),
        };
        return new ChildResult(row.Get<int>("place"), state, result, id, row.Get<int>("attempt"));
    }
}
