using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core;
using Wakeline.Core.Background;
using Wakeline.Core.Database;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

/// <summary>The routes about the installation itself.</summary>
internal sealed class ServiceFunctions(Postgres postgres, Installation installation, Readiness readiness)
{
    [AllowAnonymous]
    [Function(nameof(Health))]
    public async Task<IResult> Health([HttpTrigger(Anonymous, "get", "head", Route = "healthz")] HttpRequest request)
    {
        await postgres.PingAsync();
        return Reply.Ok(new { status = "ok" });
    }

    /// <summary>It asks nothing of the database, whose outage a restart would not mend.</summary>
    [AllowAnonymous]
    [Function(nameof(Live))]
    public static Task<IResult> Live([HttpTrigger(Anonymous, "get", "head", Route = "livez")] HttpRequest request) =>
        Task.FromResult<IResult>(Reply.Ok(new { status = "ok" }));

    [AllowAnonymous]
    [Function(nameof(Ready))]
    public async Task<IResult> Ready([HttpTrigger(Anonymous, "get", "head", Route = "readyz")] HttpRequest request)
    {
        await readiness.ConfirmAsync();
        return Reply.Ok(new { status = "ok" });
    }

    [Function(nameof(GetSigningSecret))]
    public async Task<IResult> GetSigningSecret(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/signing-secret")] HttpRequest request) =>
        Reply.Ok(new { secret = (await installation.SigningSecretAsync()).Text });
}
