using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core;
using Wakeline.Core.Executions;
using Wakeline.Core.Triggers;
using Wakeline.Workflows;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

/// <summary>The routes at which workflows are called. They need no key: a trigger may ask for its own.</summary>
internal sealed class WebhookFunctions(
    WebhookCalls webhooks, Callbacks callbacks, Installation installation, BodyReader bodies)
{
    [AllowAnonymous]
    [Function(nameof(CallWebhook))]
    public async Task<IResult> CallWebhook(
        [HttpTrigger(Anonymous, "get", "head", "post", "put", "patch", "delete", "options", Route = "webhook/{*path}")]
        HttpRequest request) => new WorkflowReply(await StartAsync(WebhookKind.Webhook, request));

    [AllowAnonymous]
    [Function(nameof(CallForm))]
    public Task<IResult> CallForm(
        [HttpTrigger(Anonymous, "get", "post", "options", Route = "form/{*path}")] HttpRequest request) =>
        FormReply.FromAsync(StartAsync(WebhookKind.Form, request));

    [AllowAnonymous]
    [Function(nameof(ResumeByWebhook))]
    public async Task<IResult> ResumeByWebhook(
        [HttpTrigger(
            Anonymous, "get", "head", "post", "put", "patch", "delete", "options", Route = "webhook-waiting/{*path}")]
        HttpRequest request)
    {
        // The address is the secret, so any page that has it may call. A preflight must not wait for the run.
        var headers = request.HttpContext.Response.Headers;
        headers.AccessControlAllowOrigin = "*";
        if (!HttpMethods.IsOptions(request.Method))
        {
            return new WorkflowReply(await ResumeAsync(request));
        }

        (headers.AccessControlAllowMethods, headers.AccessControlAllowHeaders) = ("*", "*, Authorization");
        return Results.NoContent();
    }

    [AllowAnonymous]
    [Function(nameof(ResumeByForm))]
    public Task<IResult> ResumeByForm(
        [HttpTrigger(Anonymous, "get", "post", "options", Route = "form-waiting/{*path}")] HttpRequest request) =>
        FormReply.FromAsync(ResumeAsync(request));

    private async Task<WebhookReply> StartAsync(WebhookKind kind, HttpRequest request)
    {
        var call = await ReadAsync(request, request.Path.ToUriComponent() + request.QueryString);
        return await webhooks.ReceiveAsync(kind, BelowRoute(request.Path), call, request.HttpContext.RequestAborted);
    }

    private async Task<WebhookReply> ResumeAsync(HttpRequest request)
    {
        var (path, query) = MendAppendedQuery(request);
        var parts = BelowRoute(path).Split('/', 3);
        var call = await ReadAsync(request, path.ToUriComponent() + query);
        var suffix = parts is [_, _, { Length: > 0 } rest] ? new Dictionary<string, string> { ["suffix"] = rest } : [];
        return await callbacks.ReceiveAsync(
            Execution.ParseId(parts[0]),
            parts.ElementAtOrDefault(1) ?? "",
            call with { PathValues = suffix },
            request.HttpContext.RequestAborted);
    }

    /// <summary>Workflows from n8n, whose resume URL ends in a query, append parameters with an ampersand.</summary>
    private static (PathString Path, string? Query) MendAppendedQuery(HttpRequest request)
    {
        // As it was sent: the path is decoded, and would not tell an ampersand in a value from one between two.
        var target = request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var end = target.AsSpan().IndexOfAny('&', '?');
        return end >= 0 && target[end] == '&'
            ? (new PathString(request.Path.Value!.Split('&')[0]), $"?{target[(end + 1)..]}")
            : (request.Path, request.QueryString.Value);
    }

    // Not bound as a route value, which Azure's host leaves out when it is empty.
    private static string BelowRoute(PathString path) =>
        path.Value!.TrimStart('/').Split('/', 2).ElementAtOrDefault(1) ?? "";

    private async Task<WebhookRequest> ReadAsync(HttpRequest request, string pathAndQuery)
    {
        var origin = installation.PublicUrl?.AbsoluteUri.TrimEnd('/') ?? $"{request.Scheme}://{request.Host}";
        var url = Uri.TryCreate(origin + pathAndQuery, UriKind.Absolute, out var whole)
            ? whole
            : throw new BadHttpRequestException("The Host header is missing, or is not a host and a port.");
        var headers = request.Headers.ToDictionary(one => one.Key.ToLowerInvariant(), one => $"{one.Value}");
        var body = await bodies.BytesAsync(request);
        return new WebhookRequest(request.Method, url, headers, new Dictionary<string, string>(), body)
        {
            RemoteAddress = CallerAddress.Of(request),
        };
    }
}
