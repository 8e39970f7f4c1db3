using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Wakeline.Core;
using Wakeline.Core.Channels;
using Wakeline.Core.Executions;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Functions.Orchestrations;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

/// <summary>The routes of those who send commands.</summary>
internal sealed class CommandFunctions(
    CommandStore commands, ScopedCommands scoped, CommandRuns runs, BodyReader bodies, Coordinator coordinator)
{
    [Allow(KeyScope.Agent)]
    [Function(nameof(SendCommand))]
    public async Task<IResult> SendCommand(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/channels/{channel}/commands")] HttpRequest request,
        string channel)
    {
        var name = ChannelName.Parse(channel);
        var patience = request.Patience();
        var body = await bodies.JsonAsync(request);
        var sent = await scoped.SendAsync(request.Key(), NewCommand.Read(name, body), request.IdempotencyKey(body));
        return await StartedAsync(request, sent, patience);
    }

    [Allow(KeyScope.Agent)]
    [Function(nameof(SendBatch))]
    public async Task<IResult> SendBatch(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/channels/{channel}/batches")] HttpRequest request,
        string channel)
    {
        var name = ChannelName.Parse(channel);
        var patience = request.Patience();
        var body = await bodies.JsonAsync(request);
        var batch = NewCommand.ReadBatch(name, body);
        var sent = await scoped.SendAsync(request.Key(), name, batch, request.IdempotencyKey(body));
        var data = await commands.WaitAsync(sent, patience, request.HttpContext.RequestAborted);
        var list = $"/api/v1/commands?channel={Uri.EscapeDataString(name)}";
        return Reply.Started(data.All(command => command.IsFinished), new { data }, list);
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(GetCommand))]
    public async Task<IResult> GetCommand(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/commands/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await scoped.WaitAsync(request.Key(), Id(id), request.Patience(), request.HttpContext.RequestAborted));

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(ListCommands))]
    public async Task<IResult> ListCommands(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/commands")] HttpRequest request)
    {
        var query = request.Parameters("channel", "state", "timerId", "order", "limit", "cursor");
        var page = PageRequest.Read<Position>(query);
        return Reply.Ok(await scoped.ListAsync(request.Key(), CommandFilter.Read(query), page));
    }

    [Allow(KeyScope.ReadOnly)]
    [Function(nameof(ListCommandExecutions))]
    public async Task<IResult> ListCommandExecutions(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/commands/{id}/executions")] HttpRequest request, string id)
    {
        var page = PageRequest.Read<long?>(request.Parameters("limit", "cursor"));
        return Reply.Ok(await runs.ListAsync((await commands.GetAsync(Id(id))).Id, page));
    }

    [Allow(KeyScope.Agent)]
    [Function(nameof(CancelCommand))]
    public async Task<IResult> CancelCommand(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/commands/{id}/cancel")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        return Reply.Ok(await scoped.CancelAsync(request.Key(), Id(id)));
    }

    [Allow(KeyScope.Agent)]
    [Function(nameof(RetryCommand))]
    public async Task<IResult> RetryCommand(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/commands/{id}/retry")] HttpRequest request, string id)
    {
        var patience = request.Patience();
        return await StartedAsync(request, await scoped.RetryAsync(request.Key(), Id(id)), patience);
    }

    private async Task<IResult> StartedAsync(HttpRequest request, Command command, TimeSpan patience)
    {
        var seen = patience > TimeSpan.Zero
            ? await commands.WaitAsync(command.Id, patience, request.HttpContext.RequestAborted)
            : command;
        return Reply.Started(seen.IsFinished, seen, $"/api/v1/commands/{seen.Id}");
    }

    private static Guid Id(string text) => Ids.Parse("command", text);
}
