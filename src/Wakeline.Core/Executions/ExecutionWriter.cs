using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Workflows.Checkpoints;

namespace Wakeline.Core.Executions;

/// <summary>Adds executions inside a caller's transaction. Whichever instance has room then takes them.</summary>
internal sealed class ExecutionWriter(Switchboard switchboard)
{
    /// <summary>Returns their ids, in order.</summary>
    public async Task<List<long>> InsertAsync(Session transaction, params NewExecution[] executions)
    {
        T[] Each<T>(Converter<NewExecution, T> column) => Array.ConvertAll(executions, column);

        var shelves = Each(_ => new FileShelf());
        var inputs = executions.Zip(
            shelves, (one, shelf) => one.Input is { } items ? Checkpoint.Pack(items, shelf).ToArray() : null);
        var ids = await transaction.QueryAsync(
            $"""
            INSERT INTO wakeline_executions
                (workflow_id, version_id, mode, start_node, input, is_prompt, parent_id, depth, uses_drafts, is_awaited,
                 stops_siblings, command_id, command_token, is_handler, request_id, retry_of, traceparent, owner,
                 has_turn, due_at)
            SELECT workflow, version, mode, node, input, prompt, parent, depth, drafts, awaited,
                   stops, command, token, handler, request, retry, trace, owner,
                   awaited AND NOT held, CASE WHEN NOT held THEN now() END
            FROM unnest(
                {Each(one => one.Version.WorkflowId)}, {Each(one => one.Version.Id)}, {Each(one => one.Mode)},
                {Each(one => one.StartNode)}, {inputs.ToArray()}, {Each(one => one.IsPrompt)},
                {Each(one => one.Lineage.ParentId)}, {Each(one => one.Lineage.Depth)},
                {Each(one => one.Lineage.UsesDrafts)}, {Each(one => one.Lineage.IsAwaited)},
                {Each(one => one.Lineage.StopsSiblings)}, {Each(one => one.Command?.CommandId)},
                {Each(one => one.Command?.ToString())}, {Each(one => one.IsHandler)},
                {Each(one => one.RequestId)}, {Each(one => one.RetryOf)}, {Each(one => one.IsHeldBack)},
                {Each(one => one.TraceParent)}, {Each(one => one.Owner)}
            ) WITH ORDINALITY AS new (
                workflow, version, mode, node, input, prompt, parent, depth, drafts, awaited,
                stops, command, token, handler, request, retry, held, trace, owner, place)
            ORDER BY place
            RETURNING id
            """,
            row => row.Get<long>("id"));
        ids.Sort();
        foreach (var (id, shelf) in ids.Zip(shelves))
        {
            await SavedRun.StoreFilesAsync(transaction, id, shelf);
        }

        switchboard.Announce(transaction, [Topic.Runs]);
        return ids;
    }
}
