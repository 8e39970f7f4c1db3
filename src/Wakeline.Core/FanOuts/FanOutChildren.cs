using System.Text.Json.Serialization;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.FanOuts;

/// <summary>How a child stands. It tells apart what the state of a command does not.</summary>
internal enum ChildState
{
    /// <summary>Held back by maxParallel.</summary>
    Held,
    Sent,

    /// <summary>Sent again, after an attempt that failed.</summary>
    Retrying,
    Processing,
    Completed,
    Error,
    Cancelled,
}

/// <summary>A child with all that is known of it. It has no command until it is let out.</summary>
internal sealed record Child(
    int Index,
    ChildState State,
    string Item,
    RawJson? Result,
    RawJson? LastError,
    int Attempt,
    Guid? CommandId,
    [property: JsonNumberHandling(JsonNumberHandling.WriteAsString)] long? ExecutionId);

/// <summary>Shows a fan-out's children to someone who looks for what is stuck or has failed.</summary>
internal sealed class FanOutChildren(Postgres postgres)
{
    private const char Deleted = '-';

    private static readonly SqlText StateOfCommand = new(
        $"""
        CASE WHEN state = 'sent' AND last_error IS NOT NULL THEN 'retrying'
             WHEN state = 'error' AND result_data ->> 'code' = '{Outcome.CancelledCode}' THEN 'cancelled'
             ELSE state::text END
        """);

    /// <summary>A letter for each child's state, in item order.</summary>
    public async Task<string> MapAsync(FanOut fanOut)
    {
        var groups = await postgres.QueryAsync(
            $"""
            SELECT {StateOfCommand} AS state_name, array_agg(fanout_index) AS places
            FROM n8n_postgresql_event_channel WHERE fanout_id = {fanOut.Id} GROUP BY state_name
            UNION ALL
            SELECT {Json.Name(StateOfItems(fanOut))}, array_agg(fanout_index)
            FROM wakeline_fanout_items WHERE fanout_id = {fanOut.Id} HAVING count(*) > 0
            """,
            row => (Letter: LetterOf(row.Choice<ChildState>("state_name")), Places: row.Get<int[]>("places")));
        var letters = Enumerable.Repeat(Deleted, fanOut.Total).ToArray();
        foreach (var (letter, places) in groups)
        {
            Array.ForEach(places, place => letters[place] = letter);
        }

        return new string(letters);
    }

    /// <summary>In item order, from the index <paramref name="from"/>. One whose row is deleted is left out.</summary>
    public async Task<Page<Child>> ListAsync(FanOut fanOut, ChildState? state, int from, PageRequest<int?> page)
    {
        var after = Math.Max(page.After ?? -1, from - 1);
        var ofItems = StateOfItems(fanOut);
        var rows = await postgres.QueryAsync(
            $"""
            SELECT child.*,
                   (SELECT max(id) FROM wakeline_executions WHERE command_id = child.id AND is_kept) AS execution_id
            FROM (
                (SELECT fanout_index, {StateOfCommand} AS state_name, command, result_data, last_error, attempt, id
                 FROM n8n_postgresql_event_channel
                 WHERE fanout_id = {fanOut.Id} AND fanout_index > {after}
                   AND ({state is null} OR {StateOfCommand} = {Json.Name(state.GetValueOrDefault())})
                 ORDER BY fanout_index LIMIT {page.Probe})
                UNION ALL
                (SELECT fanout_index, {Json.Name(ofItems)}, command,
                        {(fanOut.IsRunning ? null : Ending.ChildResult(fanOut))}, NULL, attempt, NULL
                 FROM wakeline_fanout_items
                 WHERE fanout_id = {fanOut.Id} AND fanout_index > {after} AND {(state ?? ofItems) == ofItems}
                 ORDER BY fanout_index LIMIT {page.Probe})
                ORDER BY fanout_index LIMIT {page.Probe}
            ) child
            ORDER BY fanout_index
            """,
            row => new Child(
                row.Get<int>("fanout_index"),
                row.Choice<ChildState>("state_name"),
                row.Get<string>("command"),
                row.Json("result_data"),
                row.Json("last_error"),
                row.Get<int>("attempt"),
                row.Get<Guid?>("id"),
                row.Get<long?>("execution_id")));
        return page.Cut(rows, child => child.Index);
    }

    private static ChildState StateOfItems(FanOut fanOut) =>
        fanOut.IsRunning ? ChildState.Held
        : Outcome.IsCancellation(Ending.ChildResult(fanOut)) ? ChildState.Cancelled
        : ChildState.Error;

    private static char LetterOf(ChildState state) => state == ChildState.Cancelled ? 'x' : Json.Name(state)[0];
}
