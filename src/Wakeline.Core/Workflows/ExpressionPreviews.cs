using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Input;
using Wakeline.Workflows;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Running;
using Wakeline.Workflows.Scripting;
using Workflow = Wakeline.Workflows.Format.Workflow;

namespace Wakeline.Core.Workflows;

/// <summary>What one expression gave. Its type is that of its JSON, or dateTime, undefined or error.</summary>
internal sealed record ExpressionResult(string Type, JsonNode? Value = null, string? Error = null);

/// <summary>The results in the order of the expressions, and how many items the node's first input has.</summary>
internal sealed record ExpressionPreview(int ItemCount, IReadOnlyList<ExpressionResult> Results);

/// <summary>Evaluates expressions as a node of a workflow that is not saved would. Nothing runs or is kept.</summary>
internal sealed class ExpressionPreviews(
    Postgres postgres, ExecutionStore executions, NodeCatalog catalog, WorkflowHosts hosts, Settings settings)
{
    private const int MostExpressions = 100;
    private const int LongestResult = 256 * 1024;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    public async Task<ExpressionPreview> EvaluateAsync(Field body, CancellationToken cancel)
    {
        var request = body.Object("workflow", "node", "expressions", "executionId", "runIndex", "itemIndex");
        var templates = request.Required("expressions").List(MostExpressions, ReadTemplate);
        var item = request["itemIndex"]?.Integer(0, 1_000_000_000) ?? 0;
        var run = request["runIndex"]?.Integer(0, int.MaxValue) ?? int.MaxValue;
        var draft = WorkflowDraft.Read(request.Required("workflow"));
        (draft.Content["id"], draft.Content["name"]) = (draft.Id, draft.Name);
        draft.Content["staticData"] = draft.StaticData;

        using var workflow = new CompiledWorkflow(new Workflow(draft.Content), catalog, settings.Nodes.ScriptLimits);
        var name = request.Required("node");
        var node = workflow.Find(name.Text())
            ?? throw name.Invalid($"is \"{name.Text()}\", and the workflow has no node of that name.");
        var earlier = request["executionId"] is { } id ? await RestoreAsync(Execution.ParseId(id.TextOrJson())) : null;
        var host = await hosts.ForAsync(new(Guid.Empty, draft.Id ?? "", workflow, ServerOptions.Read([])));
        var preview = new PreviewScope(workflow, host with { Log = null }, node, earlier, run);

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(TimeLimit);
        ExpressionResult[] results = [.. templates.Select(template => Evaluate(preview, template, item, limit.Token))];
        cancel.ThrowIfCancellationRequested();
        return new(preview.ItemCount, results);
    }

    private static Template ReadTemplate(Field field)
    {
        var entry = field.Object("expression", "parameter");
        var expression = entry.Required("expression");
        var path = entry["parameter"]?.Name(1000).Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        return Template.IsTemplate(expression.Text())
            ? Template.Parse(expression.Text(), path)
            : throw expression.Invalid("must start with \"=\", as it does in a workflow file.");
    }

    private static ExpressionResult Evaluate(PreviewScope preview, Template template, int item, CancellationToken limit)
    {
        try
        {
            return Describe(preview.Evaluate(template, item, limit));
        }
        catch (ScriptException failure)
        {
            return Failed(failure.Message);
        }
        catch (OperationCanceledException)
        {
            return Failed($"The preview was stopped after {TimeLimit.TotalSeconds} seconds. Look for an endless loop.");
        }
    }

    private static ExpressionResult Describe(ScriptValue result) => result switch
    {
        { Kind: ScriptValueKind.Error } => Failed(result.Error!),
        { Kind: ScriptValueKind.Undefined } => new("undefined"),
        { Kind: ScriptValueKind.NotFinite } => new("number", result.Spelling),
        { Kind: ScriptValueKind.Date } => new("dateTime", result.Value),
        _ when Js.Stringify(result.Value).Length > LongestResult =>
            Failed($"The result has more than the {LongestResult} characters that a preview shows. A run takes it."),
        _ => new(Js.TypeName(result.Value), result.Value),
    };

    private static ExpressionResult Failed(string reason) => new("error", Error: reason);

    private async Task<RunState?> RestoreAsync(long id)
    {
        await executions.GetAsync(id);
        try
        {
            return await postgres.ReadAsync(session => SavedRun.RestoreAsync(session, id, new FileShelf()));
        }
        catch (Exception problem) when (SavedRun.IsUnreadable(problem))
        {
            throw SavedRun.Refuse(SavedRun.Explain(problem));
        }
    }
}
