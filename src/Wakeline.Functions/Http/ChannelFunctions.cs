using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core.Channels;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class ChannelFunctions(ChannelStore channels, ChannelLists lists, BodyReader bodies)
{
    [Allow(KeyScope.ReadOnly)]
    [Function(nameof(ListChannels))]
    public async Task<IResult> ListChannels(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/channels")] HttpRequest request)
    {
        var query = request.Parameters("search", "order", "limit", "cursor");
        var search = query["search"]?.Text() ?? "";
        var page = query["order"]?.Choice<ChannelOrder>() == ChannelOrder.Waiting
            ? await lists.ByWaitAsync(search, PageRequest.Read<WaitingSince>(query))
            : await lists.ByNameAsync(search, PageRequest.Read<string>(query));
        return Reply.Ok(page.Select(request.Key().Redact));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Worker)]
    [Function(nameof(GetChannel))]
    public async Task<IResult> GetChannel(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/channels/{channel}")] HttpRequest request, string channel)
    {
        var (key, name) = (request.Key(), ChannelName.Parse(channel));
        if (!key.SeesAll)
        {
            key.RequireChannel(name);
        }

        return Reply.Ok(key.Redact(await channels.GetAsync(name)));
    }

    [Function(nameof(PutChannel))]
    public async Task<IResult> PutChannel(
        [HttpTrigger(Anonymous, "put", Route = "api/v1/channels/{channel}")] HttpRequest request, string channel)
    {
        var settings = ChannelSettings.Read(await bodies.JsonAsync(request));
        return Reply.Ok(await channels.PutAsync(ChannelName.Parse(channel), settings));
    }

    [Function(nameof(DeleteChannel))]
    public async Task<IResult> DeleteChannel(
        [HttpTrigger(Anonymous, "delete", Route = "api/v1/channels/{channel}")] HttpRequest request, string channel)
    {
        await channels.DeleteAsync(ChannelName.Parse(channel));
        return Results.NoContent();
    }
}
