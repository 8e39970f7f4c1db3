using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core;
using Wakeline.Functions.Http;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.OpenApi;

internal sealed class OpenApiFunctions(Installation installation)
{
    [AllowAnonymous]
    [Function(nameof(GetOpenApi))]
    public Task<IResult> GetOpenApi(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/openapi.json")] HttpRequest request) =>
        Task.FromResult<IResult>(Reply.Ok(ApiDocument.For(installation.PublicUrl)));
}
