using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Core.Keys;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions.Outlines;

/// <summary>The same stretch of the items on each input and output of a step.</summary>
internal sealed record StepItems(IReadOnlyList<JsonNode?> Inputs, IReadOnlyList<JsonNode?> Outputs);

/// <summary>Reads an execution in parts, so that a large one can be looked into without being sent whole.</summary>
internal sealed class OutlineReader(Postgres postgres, WorkflowVersions versions, Installation installation)
{
    private const int MostCommands = 20;

    // Whoever looks into a large run asks for one part after another. Held weakly, it costs no memory that is needed.
    private Restored? _last;

    public async Task<Outline> ReadAsync(ApiKey key, OutlineRow row)
    {
        var (execution, state) = await RestoreAsync(row);
        var workflow = (await versions.FindAsync(execution.VersionId))?.Compiled.Definition;
        var showsData = key.MayEdit(execution.WorkflowId);

        // An expression can write a run's data into an inline sub-workflow.
        var showsWorkflow = showsData || (key.MayRead(execution.WorkflowId) && !row.IsInline);
        var next = execution.StoppedAt is null ? state?.Queue.First?.Value.Node : null;
        return new Outline(execution)
        {
            Workflow = showsWorkflow && workflow is not null ? GraphOf(workflow) : null,
            Steps = [.. state?.Runs.Select(run => OutlineStep.Of(state, run, showsData)) ?? []],
            NextNode = next,
            Command = row.CommandId is { } command ? (await LinkAsync([command])).FirstOrDefault() : null,
            TimerId = row.TimerId,
            Wait = execution.Status == ExecutionStatus.Waiting
                ? await DescribeWaitAsync(key, row, workflow?.Nodes.FirstOrDefault(node => node.Name == next))
                : null,
            ShowsData = showsData,
            Failure = showsData && state?.Error is { } error ? new(error.ItemIndex, error.Details) : null,
            CustomData = showsData ? state?.CustomData ?? [] : null,
        };
    }

    public async Task<StepItems> ReadStepAsync(OutlineRow row, int index, int offset, int limit)
    {
        var (read, state) = await RestoreAsync(row);
        if (read.DataError is { } reason)
        {
            throw SavedRun.Refuse(reason);
        }

        var run = state?.Runs.ElementAtOrDefault(index) ?? throw RefusalException.NotFound("step", index);
        JsonNode? Cut(IReadOnlyList<Item> items) => RunData.Describe([.. items.Skip(offset).Take(limit)]);
        return new StepItems(
            [.. OutlineStep.InputsOf(state, run).Select(input => Cut(input.Items))], [.. run.Outputs.Select(Cut)]);
    }

    private static JsonObject GraphOf(Workflow workflow)
    {
        var document = workflow.ToJson();
        return new JsonObject
        {
            ["nodes"] = document["nodes"]?.DeepClone() ?? new JsonArray(),
            ["connections"] = document["connections"]?.DeepClone() ?? new JsonObject(),
        };
    }

    private static bool IsForm(WorkflowNode? node) =>
        node is not null && (node.Type == "n8n-nodes-base.form" || Js.AsString(node.Parameters["resume"]) == "form");

    private async Task<(Execution Execution, RunState? State)> RestoreAsync(OutlineRow row)
    {
        var execution = row.Execution;
        if (_last is { } last && (last.Id, last.Saves) == (execution.Id, row.Saves)
            && last.State.TryGetTarget(out var known))
        {
            return (execution, known);
        }

        try
        {
            var state = await postgres.ReadAsync(
                session => SavedRun.RestoreAsync(session, execution.Id, new FileShelf()));
            _last = state is null ? null : new Restored(execution.Id, row.Saves, new(state));
            return (execution, state);
        }
        catch (Exception problem) when (SavedRun.IsUnreadable(problem))
        {
            return (execution with { DataError = SavedRun.Explain(problem) }, null);
        }
    }

    private async Task<OutlineWait> DescribeWaitAsync(ApiKey key, OutlineRow row, WorkflowNode? node) =>
        row.Execution.WaitingFor switch
        {
            "commands" => new()
            {
                Parts = row.ErrandIds.Length,
                Commands = await LinkAsync([.. row.ErrandIds.Take(MostCommands).Select(Guid.Parse)]),
            },
            "workflows" => new() { Parts = row.ErrandIds.Length },
            "fanOut" => new() { FanoutId = Guid.Parse(row.ErrandIds[0]) },
            "callback" => new() { IsForm = IsForm(node), ResumeUrl = key.IsAdmin ? ResumeUrlOf(row, node) : null },
            _ => new(),
        };

    private Uri? ResumeUrlOf(OutlineRow row, WorkflowNode? node)
    {
        var kind = IsForm(node) ? WebhookKind.Form : WebhookKind.Webhook;
        return installation.PublicUrl is { } server
            ? ResumeUrl.Make(server, kind, row.Execution.Id, row.ResumeSecret, row.PassedWaits)
            : null;
    }

    private Task<List<CommandLink>> LinkAsync(Guid[] commands) => postgres.QueryAsync(
        $"SELECT id, channel_key, fanout_id FROM n8n_postgresql_event_channel WHERE id = ANY({commands}) ORDER BY id",
        row => new CommandLink(row.Get<Guid>("id"), row.Get<string>("channel_key"), row.Get<Guid?>("fanout_id")));

    private sealed record Restored(long Id, int Saves, WeakReference<RunState> State);
}
