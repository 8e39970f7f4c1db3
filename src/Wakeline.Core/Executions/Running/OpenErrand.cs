using System.Globalization;
using System.Text.Json.Nodes;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Input;
using Wakeline.Workflows;
using Wakeline.Workflows.Checkpoints;

namespace Wakeline.Core.Executions.Running;

/// <summary>An errand that has been started: the ids of its commands, its child executions or its fan-out.</summary>
internal sealed record OpenErrand(Awaited Kind, string[] Ids)
{
    private static readonly ErrandResult NeverRun = new(null, [], "It was not run.") { WasCalledOff = true };

    /// <summary>A result for each part, in order; null while any is open.</summary>
    public async Task<List<ErrandResult>?> GatherAsync(Session session, long executionId)
    {
        Sql isOver = $"SELECT FROM wakeline_executions e WHERE id = {executionId} AND {Errands.IsOver}";
        return !await session.FindAsync(isOver, _ => true) ? null : Kind switch
        {
            Awaited.Commands => await OfCommandsAsync(session),
            Awaited.Workflows => await OfChildrenAsync(session),
            _ => await OfFanOutAsync(session),
        };
    }

    private async Task<List<ErrandResult>> OfCommandsAsync(Session session)
    {
        var ids = Array.ConvertAll(Ids, Guid.Parse);
        var commands = await session.QueryAsync(
            $"SELECT {Command.Columns} FROM n8n_postgresql_event_channel WHERE id = ANY({ids})", Command.Read);
        var results = commands.ToDictionary(command => command.Id, ToResult);
        ErrandResult Deleted(Guid id) => new($"{id}", [], "The command's row was deleted.");
        return [.. ids.Select(id => results.GetValueOrDefault(id) ?? Deleted(id))];
    }

    private async Task<List<ErrandResult>> OfChildrenAsync(Session session)
    {
        var ids = Array.ConvertAll(Ids, id => long.Parse(id, CultureInfo.InvariantCulture));
        var children = await session.QueryAsync(
            $"""
            SELECT id, CASE WHEN is_awaited THEN output END AS output, CASE WHEN is_awaited THEN error END AS error,
                   EXISTS (SELECT FROM wakeline_execution_files WHERE execution_id = e.id) AS has_files
            FROM wakeline_executions e WHERE id = ANY({ids})
            """,
            row => (
                Id: row.Get<long>("id"),
                Output: row.Get<byte[]?>("output"),
                Error: row.Get<string?>("error"),
                HasFiles: row.Get<bool>("has_files")));
        var results = new Dictionary<long, ErrandResult>();
        foreach (var (id, output, error, hasFiles) in children)
        {
            var shelf = new FileShelf();
            if (hasFiles && output is not null)
            {
                await SavedRun.LoadFilesAsync(session, id, shelf);
            }

            results[id] = new ErrandResult($"{id}", output is null ? [] : Checkpoint.Unpack(output, shelf), error);
        }

        return [.. ids.Select(id => results.GetValueOrDefault(id, NeverRun))];
    }

    private async Task<List<ErrandResult>> OfFanOutAsync(Session session)
    {
        var fanOut = (await FanOutProgress.LockAsync(session, Guid.Parse(Ids[0])))!;
        var children = await FanOutResults.ListAsync(session, fanOut, new PageRequest<int?>(fanOut.Total, After: null));
        return [.. children.Data.Select(child => child.State == CommandState.Completed
            ? new ErrandResult($"{child.CommandId}", ToItems(Parse(child.Result)))
            : new ErrandResult(child.CommandId?.ToString(), [], ErrorOf(CommandState.Error, child.Result))
            {
                WasCalledOff = child.Result is null || Outcome.IsCancellation(child.Result),
            })];
    }

    private static ErrandResult ToResult(Command command) =>
        new($"{command.Id}", [ToItem(Parse(command.Result))], ErrorOf(command.State, command.Result));

    private static JsonNode? Parse(RawJson? result) => result is null ? null : Json.ReadStored(result.Text);

    // An output that jsonb could not hold was kept as its JSON text.
    private static Item[] ToItems(JsonNode? output) =>
        (Js.AsString(output) is { } text && Js.TryParse(text, out var parsed) ? parsed : output) is JsonArray items
            ? [.. items.Select(item => ToItem(item?.DeepClone()))]
            : [ToItem(output)];

    private static Item ToItem(JsonNode? result) => new(result as JsonObject ?? new JsonObject { ["result"] = result });

    private static string? ErrorOf(CommandState state, RawJson? result) => state == CommandState.Completed
        ? null
        : Js.ToTextOrJson((Parse(result) as JsonObject)?["error"] ?? Parse(result) ?? "It failed without a result.");
}
