using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core.Workflows;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class ExpressionFunctions(ExpressionPreviews previews, BodyReader bodies)
{
    [Function(nameof(PreviewExpressions))]
    public async Task<IResult> PreviewExpressions(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/expression-previews")] HttpRequest request) =>
        Reply.Ok(await previews.EvaluateAsync(await bodies.JsonAsync(request), request.HttpContext.RequestAborted));
}
