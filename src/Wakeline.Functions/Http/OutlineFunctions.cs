using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Net.Http.Headers;
using Wakeline.Core.Executions;
using Wakeline.Core.Executions.Outlines;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.Keys.Scoped;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

/// <summary>The routes that show an execution in parts.</summary>
internal sealed class OutlineFunctions(ScopedExecutions scoped, OutlineReader outlines)
{
    private const int UsualItems = 100;
    private const int MostItems = 1000;

    [Allow(KeyScope.ReadOnly, KeyScope.Agent)]
    [Function(nameof(GetExecutionOutline))]
    public async Task<IResult> GetExecutionOutline(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/executions/{id}/outline")] HttpRequest request, string id)
    {
        request.Parameters();
        var row = await scoped.GetRowAsync(request.Key(), Execution.ParseId(id));
        var tag = new EntityTagHeaderValue($"\"{row.Revision}\"", isWeak: true);
        var isKnown = request.GetTypedHeaders().IfNoneMatch.Any(one => one.Compare(tag, useStrongComparison: false));
        IResult reply = isKnown
            ? Results.StatusCode(StatusCodes.Status304NotModified)
            : Reply.Ok(await outlines.ReadAsync(request.Key(), row));
        request.HttpContext.Response.Headers.ETag = tag.ToString();
        request.HttpContext.Response.Headers.CacheControl = "no-store";
        return reply;
    }

    [Allow(KeyScope.Agent)]
    [Function(nameof(GetExecutionStep))]
    public async Task<IResult> GetExecutionStep(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/executions/{id}/steps/{index}")] HttpRequest request,
        string id,
        string index)
    {
        var query = request.Parameters("offset", "limit");
        var step = Field.OfText("index", index).Integer(0, int.MaxValue);
        var offset = query["offset"]?.Integer(0, int.MaxValue) ?? 0;
        var limit = Math.Min(query["limit"]?.Integer(1, int.MaxValue) ?? UsualItems, MostItems);
        var row = await scoped.GetForDataAsync(request.Key(), Execution.ParseId(id));
        return Reply.Ok(await outlines.ReadStepAsync(row, step, offset, limit));
    }
}
