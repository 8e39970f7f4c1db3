using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using Wakeline.Core.Workflows;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class PatchFunctions(ScopedWorkflows workflows, BodyReader bodies)
{
    [Allow(KeyScope.Agent)]
    [Function(nameof(PatchWorkflow))]
    public async Task<IResult> PatchWorkflow(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/workflows/{id}/patch")] HttpRequest request, string id)
    {
        // Someone who writes ?dryRun=true must not have the patch saved.
        _ = request.Parameters();
        var patch = PatchRequest.Read(id, await bodies.JsonAsync(request));
        return Reply.Ok(await workflows.PatchAsync(request.Key(), patch));
    }
}
