using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core.Keys;
using Wakeline.Core.Overview;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class OverviewFunctions(History history)
{
    [Allow(KeyScope.ReadOnly)]
    [Function(nameof(GetOverview))]
    public async Task<IResult> GetOverview(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/overview")] HttpRequest request)
    {
        var minutes = request.Parameters("minutes")["minutes"]?.Integer(1, History.MostMinutes) ?? 60;
        return Reply.Ok(await history.ReadAsync(minutes));
    }
}
