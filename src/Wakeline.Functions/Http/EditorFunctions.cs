using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Core.Workflows;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

/// <summary>What an editor of workflows needs beyond n8n's routes.</summary>
internal sealed class EditorFunctions(ScopedWorkflows workflows, Inspections inspections, BodyReader bodies)
{
    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(ListWorkflowSummaries))]
    public async Task<IResult> ListWorkflowSummaries(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/workflow-summaries")] HttpRequest request)
    {
        var query = request.Parameters("search", "active", "tags", "order", "limit", "cursor");
        var filter = new WorkflowFilter(
            query["active"]?.Boolean(),
            query["search"]?.Text(),
            query["tags"]?.Text().Split(',', StringSplitOptions.TrimEntries) ?? []);
        var order = query["order"]?.Choice<WorkflowOrder>() ?? WorkflowOrder.Updated;
        var page = PageRequest.Read<WorkflowPosition>(query);
        return Reply.Ok(await workflows.SummarizeAsync(request.Key(), filter, order, page));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(InspectWorkflow))]
    public async Task<IResult> InspectWorkflow(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/inspections")] HttpRequest request) =>
        Reply.Ok(await inspections.InspectAsync(request.Key(), await bodies.JsonAsync(request)));
}
