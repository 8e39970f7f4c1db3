using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Wakeline.Core;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Delivery;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Functions.Orchestrations;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

/// <summary>The routes of those who do the work: claims, heartbeats, results and callbacks.</summary>
internal sealed class WorkerFunctions(
    ScopedWork work, ReportBatcher reports, BodyReader bodies, Coordinator coordinator)
{
    [Allow(KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(ClaimCommands))]
    public async Task<IResult> ClaimCommands(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/channels/{channel}/claims")] HttpRequest request,
        string channel)
    {
        var claim = ClaimRequest.Read(ChannelName.Parse(channel), await bodies.JsonAsync(request), request.Patience());
        return Reply.List(await work.ClaimAsync(request.Key(), claim, request.HttpContext.RequestAborted));
    }

    [Allow(KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(Heartbeat))]
    public async Task<IResult> Heartbeat(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/commands/{id}/heartbeat")] HttpRequest request, string id)
    {
        var fields = (await bodies.JsonAsync(request)).Object("leaseToken", "leaseSeconds");
        var lease = Lease.Read(Ids.Parse("command", id), fields);
        return Reply.Ok(await work.RenewAsync(request.Key(), lease, Lease.ReadSeconds(fields)));
    }

    [Allow(KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(Heartbeats))]
    public async Task<IResult> Heartbeats(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/heartbeats")] HttpRequest request)
    {
        var fields = (await bodies.JsonAsync(request)).Object("leases", "leaseSeconds");
        var asked = Lease.ReadMany(fields.Required("leases"));
        var held = await work.RenewAsync(request.Key(), asked, Lease.ReadSeconds(fields));
        return Reply.List(asked.Select(lease =>
            Acknowledgement.Of(lease.CommandId, held.Contains(lease) ? Receipt.Accepted : Receipt.Ignored)));
    }

    [Allow(KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(ReportResult))]
    public async Task<IResult> ReportResult(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/commands/{id}/result")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        var result = LeaseResult.Read(Ids.Parse("command", id), await bodies.JsonAsync(request));
        return Reply.Ok(await work.ReportAsync(request.Key(), result));
    }

    [Allow(KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(ReportResults))]
    public async Task<IResult> ReportResults(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/results")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        var results = LeaseResult.ReadMany(await bodies.JsonAsync(request));
        var receipts = await work.ReportAsync(request.Key(), results);
        return Reply.List(results.Zip(receipts, (result, receipt) => Acknowledgement.Of(result.Id, receipt)));
    }

    /// <summary>The token is the caller's only credential.</summary>
    [AllowAnonymous]
    [Function(nameof(CallBack))]
    public async Task<IResult> CallBack(
        [HttpTrigger(Anonymous, "post", Route = "callbacks/{token}")] HttpRequest request,
        string token,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        var parsed = CallbackToken.Parse(token) ?? throw UnknownCallback();
        var body = await bodies.BytesAsync(request);
        var outcome = ForeignBody.ToOutcome(body.Span, request.GetTypedHeaders().ContentType?.Charset.Value);
        var receipt = await reports.SettleAsync(new Callback(parsed, outcome));
        return receipt == Receipt.Unknown
            ? throw UnknownCallback()
            : Reply.Ok(new { accepted = receipt == Receipt.Accepted });
    }

    private static RefusalException UnknownCallback() =>
        new(Refusal.NotFound, "not_found", "No command has this callback URL.");

    /// <summary>What became of one entry of a batch. The status is that which it would have had on its own.</summary>
    private sealed record Acknowledgement(Guid Id, bool Accepted, int Status, string? Code)
    {
        public static Acknowledgement Of(Guid id, Receipt receipt) => receipt switch
        {
            Receipt.Accepted => new(id, Accepted: true, StatusCodes.Status200OK, Code: null),
            Receipt.Ignored => new(id, Accepted: false, StatusCodes.Status409Conflict, Lease.LostCode),
            _ => new(id, Accepted: false, StatusCodes.Status404NotFound, "not_found"),
        };
    }
}
