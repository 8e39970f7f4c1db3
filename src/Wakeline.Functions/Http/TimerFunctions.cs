using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Wakeline.Core;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Core.Timers;
using Wakeline.Functions.Orchestrations;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class TimerFunctions(ScopedTimers timers, BodyReader bodies, Coordinator coordinator)
{
    [Allow(KeyScope.Agent)]
    [Function(nameof(SetTimer))]
    public async Task<IResult> SetTimer(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/timers")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        var body = await bodies.JsonAsync(request);
        var timer = await timers.SetAsync(request.Key(), body, request.IdempotencyKey(body));
        return new Reply(StatusCodes.Status201Created, timer, $"/api/v1/timers/{timer.Id}");
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(ListTimers))]
    public async Task<IResult> ListTimers([HttpTrigger(Anonymous, "get", Route = "api/v1/timers")] HttpRequest request)
    {
        var query = request.Parameters("owner", "state", "live", "order", "limit", "cursor");
        var page = PageRequest.Read<TimerPlace>(query);
        return Reply.Ok(await timers.ListAsync(request.Key(), TimerFilter.Read(query), page));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(GetTimer))]
    public async Task<IResult> GetTimer(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/timers/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await timers.WaitAsync(request.Key(), Id(id), request.Patience(), request.HttpContext.RequestAborted));

    [Allow(KeyScope.Agent)]
    [Function(nameof(CancelTimer))]
    public async Task<IResult> CancelTimer(
        [HttpTrigger(Anonymous, "delete", Route = "api/v1/timers/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await timers.CancelAsync(request.Key(), Id(id)));

    [Allow(KeyScope.Agent)]
    [Function(nameof(FireTimer))]
    public async Task<IResult> FireTimer(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/timers/{id}/fire")] HttpRequest request, string id) =>
        Reply.Ok(await timers.FireAsync(request.Key(), Id(id)));

    [Allow(KeyScope.Agent)]
    [Function(nameof(PauseTimer))]
    public async Task<IResult> PauseTimer(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/timers/{id}/pause")] HttpRequest request, string id) =>
        Reply.Ok(await timers.PauseAsync(request.Key(), Id(id)));

    [Allow(KeyScope.Agent)]
    [Function(nameof(ResumeTimer))]
    public async Task<IResult> ResumeTimer(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/timers/{id}/resume")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        return Reply.Ok(await timers.ResumeAsync(request.Key(), Id(id)));
    }

    private static Guid Id(string text) => Ids.Parse("timer", text);
}
