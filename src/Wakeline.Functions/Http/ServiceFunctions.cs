using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core;
using Wakeline.Core.Database;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

/// <summary>The routes about the installation itself.</summary>
internal sealed class ServiceFunctions(Postgres postgres, Installation installation)
{
    [AllowAnonymous]
    [Function(nameof(Health))]
    public async Task<IResult> Health([HttpTrigger(Anonymous, "get", "head", Route = "healthz")] HttpRequest request)
    {
        await postgres.PingAsync();
        return Reply.Ok(new { status = "ok" });
    }

    [Function(nameof(GetSigningSecret))]
    public async Task<IResult> GetSigningSecret(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/signing-secret")] HttpRequest request) =>
        Reply.Ok(new { secret = (await installation.SigningSecretAsync()).Text });
}
