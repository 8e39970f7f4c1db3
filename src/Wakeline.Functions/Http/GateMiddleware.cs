using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;

namespace Wakeline.Functions.Http;

/// <summary>Puts the <see cref="Gate"/> around HTTP functions under Azure's host.</summary>
internal sealed class GateMiddleware(Gate gate) : IFunctionsWorkerMiddleware
{
    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        var function = FunctionCatalog.ByName[context.FunctionDefinition.Name];
        if (function.Trigger is not HttpTriggerAttribute)
        {
            await next(context);
            return;
        }

        var http = context.GetHttpContext() ?? throw new InvalidOperationException("The request was not proxied.");
        var reply = await gate.RunAsync(http, function, async () =>
        {
            await next(context);
            return (IResult)context.GetInvocationResult().Value!;
        });
        context.GetInvocationResult().Value = reply;
    }
}
