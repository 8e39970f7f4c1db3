using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class KeyFunctions(KeyStore keys, BodyReader bodies)
{
    [Function(nameof(CreateKey))]
    public async Task<IResult> CreateKey([HttpTrigger(Anonymous, "post", Route = "api/v1/keys")] HttpRequest request)
    {
        var body = await bodies.JsonAsync(request);
        var (key, secret) = await keys.CreateAsync(NewKey.Read(body), request.IdempotencyKey(body));
        var shown = JsonSerializer.SerializeToNode(key, Json.Options)!;
        shown["secret"] = secret;
        request.HttpContext.Response.Headers.CacheControl = "no-store";
        return new Reply(StatusCodes.Status201Created, shown, $"/api/v1/keys/{key.Id}");
    }

    [Function(nameof(ListKeys))]
    public async Task<IResult> ListKeys([HttpTrigger(Anonymous, "get", Route = "api/v1/keys")] HttpRequest request) =>
        Reply.Ok(await keys.ListAsync(PageRequest.Read<Guid?>(request.Parameters("limit", "cursor"))));

    [Function(nameof(GetKey))]
    public async Task<IResult> GetKey(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/keys/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await keys.GetAsync(Ids.Parse("key", id)));

    [Function(nameof(RevokeKey))]
    public async Task<IResult> RevokeKey(
        [HttpTrigger(Anonymous, "delete", Route = "api/v1/keys/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await keys.RevokeAsync(Ids.Parse("key", id)));

    [Allow(KeyScope.ReadOnly, KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(WhoAmI))]
    public static Task<IResult> WhoAmI([HttpTrigger(Anonymous, "get", Route = "api/v1/whoami")] HttpRequest request) =>
        Task.FromResult<IResult>(Reply.Ok(request.Key()));
}
