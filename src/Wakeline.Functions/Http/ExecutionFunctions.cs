using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Wakeline.Core.Executions;
using Wakeline.Core.Executions.Running;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Functions.Orchestrations;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class ExecutionFunctions(
    ExecutionStore executions, ScopedExecutions scoped, ManualStarts starts, BodyReader bodies, Coordinator coordinator)
{
    // A page is built in memory, and one execution's data can be very large.
    private const int MostWithData = 20;

    // Data is always given whole, so there is no size limit to ignore.
    private static readonly string[] DataParameters = ["includeData", "redactExecutionData", "ignoreDataSizeLimit"];

    [Allow(KeyScope.Agent)]
    [Function(nameof(RunWorkflow))]
    public async Task<IResult> RunWorkflow(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/workflows/{id}/run")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        var (patience, body) = (request.Patience(), await bodies.JsonAsync(request));
        var fields = body.Object("input", "test");
        var input = ManualStarts.ReadInput(fields["input"]);
        var test = fields["test"] is { } asked ? TestRequest.Read(asked) : null;
        var started = await scoped.RunAsync(request.Key(), id, input, request.IdempotencyKey(body), test);
        return await StartedAsync(request, started, patience);
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(ListExecutions))]
    public async Task<IResult> ListExecutions(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/executions")] HttpRequest request)
    {
        var query = request
            .Parameters([.. ExecutionFilter.Parameters, "limit", "cursor", Projects.Id, .. DataParameters])
            .WithoutProject();
        var filter = ExecutionFilter.Read(query);
        var wanted = WantsData(query)
            ? PageRequest.Read<long?>(query, MostWithData, MostWithData)
            : PageRequest.Read<long?>(query);
        var page = await scoped.ListAsync(request.Key(), filter, wanted);
        var shown = new List<Execution>();
        foreach (var execution in page.Data)
        {
            shown.Add(await WithDataIfAskedAsync(request.Key(), execution, query));
        }

        return Reply.Ok(page with { Data = shown });
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(GetExecution))]
    public async Task<IResult> GetExecution(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/executions/{id}")] HttpRequest request, string id)
    {
        var query = request.Parameters(["wait", .. DataParameters]);
        var execution = await scoped.WaitAsync(
            request.Key(), Execution.ParseId(id), query.Patience(), request.HttpContext.RequestAborted);
        return Reply.Ok(await WithDataIfAskedAsync(request.Key(), execution, query));
    }

    [Function(nameof(DeleteExecution))]
    public async Task<IResult> DeleteExecution(
        [HttpTrigger(Anonymous, "delete", Route = "api/v1/executions/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await executions.DeleteAsync(Execution.ParseId(id)));

    [Allow(KeyScope.Agent)]
    [Function(nameof(StopExecution))]
    public async Task<IResult> StopExecution(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/executions/{id}/stop")] HttpRequest request, string id) =>
        Reply.Ok(await scoped.StopAsync(request.Key(), Execution.ParseId(id)));

    [Function(nameof(RetryExecution))]
    public async Task<IResult> RetryExecution(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/executions/{id}/retry")] HttpRequest request, string id)
    {
        var (patience, body) = (request.Patience(), await bodies.JsonAsync(request));
        var onCurrentVersion = body.Object("loadWorkflow")["loadWorkflow"]?.Boolean() ?? false;
        var failed = await executions.GetAsync(Execution.ParseId(id));
        var retry = await starts.RetryAsync(failed, onCurrentVersion, request.IdempotencyKey(body));
        return await StartedAsync(request, retry, patience);
    }

    private async Task<IResult> StartedAsync(HttpRequest request, StartedRun started, TimeSpan patience)
    {
        var execution = await executions.WaitAsync(started, patience, request.HttpContext.RequestAborted);
        return Reply.Started(execution.StoppedAt is not null, execution, $"/api/v1/executions/{started.Id}");
    }

    private async Task<Execution> WithDataIfAskedAsync(ApiKey key, Execution execution, Fields query) =>
        WantsData(query) ? await scoped.WithDataAsync(key, execution) : execution;

    private static bool WantsData(Fields query) => query["redactExecutionData"] is { } redact && redact.Boolean()
        ? throw redact.Invalid("is not implemented. Leave it out; a list without includeData has no run's data.")
        : query["includeData"]?.Boolean() ?? false;
}
