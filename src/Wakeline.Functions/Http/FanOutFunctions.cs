using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Wakeline.Core;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Functions.Orchestrations;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class FanOutFunctions(
    ScopedFanOuts fanOuts, FanOutResults results, FanOutChildren children, BodyReader bodies, Coordinator coordinator)
{
    [Allow(KeyScope.Agent)]
    [Function(nameof(StartFanOut))]
    public async Task<IResult> StartFanOut(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/fanouts")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        var patience = request.Patience();
        var body = await bodies.JsonAsync(request);
        var fanOut = await fanOuts.StartAsync(request.Key(), NewFanOut.Read(body), request.IdempotencyKey(body));
        return await StartedAsync(request, fanOut, patience);
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(ListFanOuts))]
    public async Task<IResult> ListFanOuts(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/fanouts")] HttpRequest request)
    {
        var query = request.Parameters("state", "limit", "cursor");
        var state = query["state"]?.Choice<FanOutState>();
        var page = await fanOuts.ListAsync(request.Key(), state, PageRequest.Read<Position>(query));
        return Reply.Ok(page.Select(request.Key().Show));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(GetFanOut))]
    public async Task<IResult> GetFanOut(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/fanouts/{id}")] HttpRequest request, string id) =>
        Reply.Ok(request.Key().Show(
            await fanOuts.WaitAsync(request.Key(), Id(id), request.Patience(), request.HttpContext.RequestAborted)));

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(ListFanOutResults))]
    public async Task<IResult> ListFanOutResults(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/fanouts/{id}/results")] HttpRequest request, string id)
    {
        var query = request.Parameters("wait", "limit", "cursor");
        var page = PageRequest.Read<int?>(query, usualLimit: 1000, maxLimit: NewFanOut.MaxItems);
        var callerGone = request.HttpContext.RequestAborted;
        var fanOut = await fanOuts.WaitAsync(request.Key(), Id(id), query.Patience(), callerGone);
        return Reply.Ok(await results.ListAsync(fanOut, page));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(ListFanOutChildren))]
    public async Task<IResult> ListFanOutChildren(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/fanouts/{id}/children")] HttpRequest request, string id)
    {
        var query = request.Parameters("state", "from", "limit", "cursor");
        var (state, from) = (query["state"]?.Choice<ChildState>(), query["from"]?.Integer(0, int.MaxValue) ?? 0);
        var page = PageRequest.Read<int?>(query);
        return Reply.Ok(await children.ListAsync(await fanOuts.GetAsync(request.Key(), Id(id)), state, from, page));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(GetFanOutMap))]
    public async Task<IResult> GetFanOutMap(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/fanouts/{id}/map")] HttpRequest request, string id) =>
        Reply.Ok(new { states = await children.MapAsync(await fanOuts.GetAsync(request.Key(), Id(id))) });

    [Allow(KeyScope.Agent)]
    [Function(nameof(CancelFanOut))]
    public async Task<IResult> CancelFanOut(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/fanouts/{id}/cancel")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        return Reply.Ok(request.Key().Show(await fanOuts.CancelAsync(request.Key(), Id(id))));
    }

    [Allow(KeyScope.Agent)]
    [Function(nameof(RetryFanOut))]
    public async Task<IResult> RetryFanOut(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/fanouts/{id}/retry")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        var patience = request.Patience();
        return await StartedAsync(request, await fanOuts.RetryAsync(request.Key(), Id(id)), patience);
    }

    private async Task<IResult> StartedAsync(HttpRequest request, FanOut fanOut, TimeSpan patience)
    {
        var seen = patience > TimeSpan.Zero
            ? await fanOuts.WaitAsync(request.Key(), fanOut.Id, patience, request.HttpContext.RequestAborted)
            : fanOut;
        return Reply.Started(!seen.IsRunning, request.Key().Show(seen), $"/api/v1/fanouts/{seen.Id}");
    }

    private static Guid Id(string text) => Ids.Parse("fan-out", text);
}
