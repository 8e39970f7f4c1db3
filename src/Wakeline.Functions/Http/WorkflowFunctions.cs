using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Wakeline.Core;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Core.Workflows;
using Wakeline.Functions.Orchestrations;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

/// <summary>The routes of workflows, as n8n's public API has them, and deployments.</summary>
internal sealed class WorkflowFunctions(
    WorkflowStore workflows,
    ScopedWorkflows scoped,
    WorkflowVersions versions,
    Deployments deployments,
    BodyReader bodies,
    Coordinator coordinator)
{
    [Function(nameof(CreateWorkflow))]
    public async Task<IResult> CreateWorkflow(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/workflows")] HttpRequest request)
    {
        var body = await bodies.JsonAsync(request);
        return Show(await workflows.CreateAsync(WorkflowDraft.Read(body), request.IdempotencyKey(body)));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(ListWorkflows))]
    public async Task<IResult> ListWorkflows(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/workflows")] HttpRequest request)
    {
        var query = request.Parameters("active", "name", "tags", "excludePinnedData", "limit", "cursor", Projects.Id)
            .WithoutProject();
        var filter = new WorkflowFilter(
            query["active"]?.Boolean(),
            query["name"]?.Text(),
            query["tags"]?.Text().Split(',', StringSplitOptions.TrimEntries) ?? []);
        var page = await scoped.ListAsync(request.Key(), filter, PageRequest.Read<string>(query));
        return Reply.Ok(new { data = page.Data.Select(workflow => ToJson(workflow, query)), page.NextCursor });
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(GetWorkflow))]
    public async Task<IResult> GetWorkflow(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/workflows/{id}")] HttpRequest request, string id) =>
        Reply.Ok(ToJson(await scoped.GetAsync(request.Key(), id), request.Parameters("excludePinnedData")));

    [Function(nameof(UpdateWorkflow))]
    public async Task<IResult> UpdateWorkflow(
        [HttpTrigger(Anonymous, "put", Route = "api/v1/workflows/{id}")] HttpRequest request, string id)
    {
        // Other parameters are passed over, since n8n's clients send some.
        var given = request.Query["versionId"].ToString();
        Guid? expected = given is "" ? null : Field.OfText("versionId", given).Id();
        return Show(await workflows.UpdateAsync(id, WorkflowDraft.Read(await bodies.JsonAsync(request)), expected));
    }

    [Function(nameof(DeleteWorkflow))]
    public async Task<IResult> DeleteWorkflow(
        [HttpTrigger(Anonymous, "delete", Route = "api/v1/workflows/{id}")] HttpRequest request, string id) =>
        Show(await workflows.DeleteAsync(id));

    [Function(nameof(ActivateWorkflow))]
    public async Task<IResult> ActivateWorkflow(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/workflows/{id}/activate")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        return Show(await workflows.ActivateAsync(id, ActivationRequest.Read(await bodies.JsonAsync(request))));
    }

    [Function(nameof(DeactivateWorkflow))]
    public async Task<IResult> DeactivateWorkflow(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/workflows/{id}/deactivate")] HttpRequest request, string id) =>
        Show(await workflows.DeactivateAsync(id));

    [Allow(KeyScope.ReadOnly)]
    [Function(nameof(ListWorkflowVersions))]
    public async Task<IResult> ListWorkflowVersions(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/workflows/{id}/versions")] HttpRequest request, string id)
    {
        var page = PageRequest.Read<Position>(request.Parameters("limit", "cursor"));
        return Reply.Ok(await versions.ListAsync((await workflows.GetAsync(id)).Id, page));
    }

    [Allow(KeyScope.ReadOnly)]
    [Function(nameof(GetWorkflowVersion))]
    public async Task<IResult> GetWorkflowVersion(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/workflows/{id}/versions/{versionId}")] HttpRequest request,
        string id,
        string versionId) =>
        Show(await scoped.GetAsync(request.Key(), id, Ids.Parse("version", versionId)));

    [Function(nameof(Deploy))]
    public async Task<IResult> Deploy(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/deployments")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        return Reply.List(await deployments.ApplyAsync(Deployment.ReadMany(await bodies.JsonAsync(request))));
    }

    [Function(nameof(FindObstacles))]
    public async Task<IResult> FindObstacles(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/deployments/obstacles")] HttpRequest request) =>
        Reply.List(deployments.FindObstacles(WorkflowDraft.Read(await bodies.JsonAsync(request))));

    private static Reply Show(StoredWorkflow workflow) => Reply.Ok(workflow.ToJson());

    private static JsonObject ToJson(StoredWorkflow workflow, Fields query)
    {
        var json = workflow.ToJson();
        if (query["excludePinnedData"]?.Boolean() == true)
        {
            json.Remove("pinData");
        }

        return json;
    }
}
