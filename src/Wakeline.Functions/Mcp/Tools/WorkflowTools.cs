using System.Text.Json.Nodes;
using Wakeline.Core;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Core.Workflows;
using Wakeline.Functions.Http;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using static Wakeline.Functions.Mcp.Argument;
using static Wakeline.Functions.Mcp.Tools.SharedArguments;

namespace Wakeline.Functions.Mcp.Tools;

internal sealed class WorkflowTools(ScopedWorkflows workflows, NodeCatalog catalog)
{
    public const string Remedy = "list_workflows shows the ids.";

    public static readonly Argument Id = Text("workflowId", "The workflow's id, not its name.") with { Alias = "id" };

    public McpTool[] All =>
    [
        new("list_workflows", nameof(WorkflowFunctions.ListWorkflows), Effect.Reads, ListAsync)
        {
            Description = "List workflows by id and name, and say which you may run and which you may patch.",
            Arguments =
            [
                Text("name", "Only those whose name has this text."),
                Text("tag", "Only those with this tag."),
                Flag("active", "Only the active ones, or only the inactive."),
                Limit,
                Cursor,
            ],
            IsOfUseTo = ReadsSome,
        },
        new("get_workflow", nameof(WorkflowFunctions.GetWorkflow), Effect.Reads, GetAsync)
        {
            Description = "Read a workflow's latest version in n8n's format: its nodes, connections, settings and "
                + "versionId. Do this before you patch it.",
            Arguments = [Id.Required(), Flag("includePinData", "Also give its pinned test data. Default false.")],
            IfNotFound = Remedy,
            IsOfUseTo = ReadsSome,
        },
        new("check_workflow", nameof(WorkflowFunctions.GetWorkflow), Effect.Reads, CheckAsync)
        {
            Description = "Find what is wrong with a workflow without running or saving it: unknown nodes, missing or "
                + "invalid parameters, broken expressions. Give either workflowId or workflow.",
            Arguments = [Id, Object("workflow", "A whole workflow in n8n's format: {nodes, connections}.")],
            IfNotFound = Remedy,
        },
        new("patch_workflow", nameof(PatchFunctions.PatchWorkflow), Effect.Changes, PatchAsync)
        {
            Description = "Edit a workflow by operations, which apply in order: all of them, or none. An active "
                + "workflow goes over to the result at once, so try with dryRun first. The reply has the new "
                + "versionId and the problems that remain. describe_node tells a node's parameters.",
            Arguments =
            [
                Id.Required(),
                PatchArguments.Operations,
                Text("versionId", "The version that you read. The patch is refused if there is a newer one."),
                Flag("dryRun", "Save nothing, and show the changes and problems that there would be."),
            ],
            IfNotFound = Remedy,
            IsOfUseTo = key => key.IsAdmin || key.EditableWorkflows is not [],
        },
    ];

    private static bool ReadsSome(ApiKey key) => key.SeesAll || key.Workflows.Length + key.EditableWorkflows.Length > 0;

    private async Task<object> ListAsync(ToolCall call)
    {
        var filter = new WorkflowFilter(
            call["active"]?.Boolean(), call["name"]?.Text(), call["tag"] is { } tag ? [tag.Text()] : []);
        return (await workflows.ListAsync(call.Key, filter, call.Page<string>())).Select(workflow => new
        {
            workflow.Id,
            workflow.Name,
            active = workflow.ActiveVersionId is not null,
            tags = workflow.Tags.Select(one => one.Name),
            mayRun = call.Key.MayRun(workflow.Id),
            mayPatch = call.Key.MayEdit(workflow.Id),
        });
    }

    private async Task<object> GetAsync(ToolCall call)
    {
        var json = await ReadAsync(call);
        if (call["includePinData"]?.Boolean() != true)
        {
            json.Remove("pinData");
        }

        return json;
    }

    private async Task<object> CheckAsync(ToolCall call) => Check((call["workflowId"], call["workflow"]) switch
    {
        (not null, null) => await ReadAsync(call),
        (null, { } given) => WorkflowDraft.Read(given).Content,
        _ => throw RefusalException.Invalid("workflowId", "or \"workflow\" is needed, and not both."),
    });

    private async Task<object> PatchAsync(ToolCall call)
    {
        var request = PatchRequest.Read(call.Required("workflowId").Name(), call.BodyWithout("workflowId"));
        var answer = await workflows.PatchAsync(call.Key, request);
        var patched = request.DryRun ? answer["workflow"]!.AsObject() : answer;
        var (runnable, problems) = Check(patched);
        return Replies.Brief(new
        {
            id = request.WorkflowId,
            saved = !request.DryRun,
            versionId = patched["versionId"],
            active = patched["active"],
            activationError = patched["activationError"],
            changes = request.DryRun ? answer["changes"] : null,
            runnable,
            problems,
        });
    }

    private async Task<JsonObject> ReadAsync(ToolCall call)
    {
        var json = (await workflows.GetAsync(call.Key, call.Required("workflowId").Name())).ToJson();
        json.Remove("staticData");
        return json;
    }

    /// <summary>It is runnable if no run of it would be refused.</summary>
    private Verdict Check(JsonObject workflow)
    {
        using var compiled = new CompiledWorkflow(new Workflow(workflow), catalog);
        return new(!compiled.Problems.Any(problem => problem.IsObstacle), WorkflowFaults.List(compiled.Problems));
    }

    private sealed record Verdict(bool Runnable, IReadOnlyList<object> Problems);
}
