using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Checkpoints;

namespace Wakeline.Core.Executions;

/// <summary>An execution that is about to be started.</summary>
/// <param name="Version">What it runs, to its end.</param>
/// <param name="Mode">One of <see cref="Modes"/>.</param>
/// <param name="StartNode">The trigger.</param>
/// <param name="Input">What the trigger is given; null for its pinned data or one empty item.</param>
internal sealed record NewExecution(WorkflowVersion Version, string Mode, string StartNode, IReadOnlyList<Item>? Input)
{
    /// <summary>Whether a caller is likely to wait for it. Such runs have room of their own on every instance.</summary>
    public bool IsPrompt { get; init; }

    /// <summary>Whether it waits for a sibling to let it go.</summary>
    public bool IsHeldBack { get; init; }

    public Lineage Lineage { get; init; } = new();

    public Guid? CommandId { get; init; }

    /// <summary>The callback token with which its output becomes the command's result.</summary>
    public string? CommandToken { get; init; }

    public Guid? RequestId { get; init; }

    public long? RetryOf { get; init; }
}

/// <summary>What an execution has from the one that called it.</summary>
internal sealed record Lineage(long? ParentId = null, int Depth = 0, bool UsesDrafts = false)
{
    public const int MaxDepth = 25;

    public bool IsAwaited { get; init; }

    public bool StopsSiblings { get; init; }
}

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
                 stops_siblings, command_id, command_token, request_id, retry_of, has_turn, due_at)
            SELECT workflow, version, mode, node, input, prompt, parent, depth, drafts, awaited,
                   stops, command, token, request, retry, awaited AND NOT held, CASE WHEN NOT held THEN now() END
            FROM unnest(
                {Each(one => one.Version.WorkflowId)}, {Each(one => one.Version.Id)}, {Each(one => one.Mode)},
                {Each(one => one.StartNode)}, {inputs.ToArray()}, {Each(one => one.IsPrompt)},
                {Each(one => one.Lineage.ParentId)}, {Each(one => one.Lineage.Depth)},
                {Each(one => one.Lineage.UsesDrafts)}, {Each(one => one.Lineage.IsAwaited)},
                {Each(one => one.Lineage.StopsSiblings)}, {Each(one => one.CommandId)}, {Each(one => one.CommandToken)},
                {Each(one => one.RequestId)}, {Each(one => one.RetryOf)}, {Each(one => one.IsHeldBack)}
            ) WITH ORDINALITY AS new (
                workflow, version, mode, node, input, prompt, parent, depth, drafts, awaited,
                stops, command, token, request, retry, held, place)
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
