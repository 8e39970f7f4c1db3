using Microsoft.AspNetCore.Http;
using Wakeline.Core.Outbound;
using Wakeline.Workflows;

namespace Wakeline.Functions.Http;

/// <summary>What a workflow answers to its caller.</summary>
internal sealed class WorkflowReply(WebhookReply reply) : IResult
{
    // Without allow-same-origin, a page that a workflow returns has an origin of its own, and cannot reach the
    // console's storage. A policy that the workflow adds can only tighten this.
    private const string Sandbox =
        "sandbox allow-downloads allow-forms allow-modals allow-popups allow-scripts "
        + "allow-top-navigation-by-user-activation";

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        var isFinal = reply.Status is >= 200 and <= 599;
        response.StatusCode = isFinal ? reply.Status : StatusCodes.Status500InternalServerError;
        foreach (var (name, value) in reply.Headers)
        {
            if (HeaderRules.IsToken(name) && !HeaderRules.IsManaged(name))
            {
                response.Headers[name] = Printable(value);
            }
        }

        response.Headers.Append("Content-Security-Policy", Sandbox);
        if (response.StatusCode is not (204 or 205 or 304))
        {
            response.ContentLength = reply.Body.Length;
            await response.Body.WriteAsync(reply.Body);
        }
    }

    /// <summary>Percent-encodes line breaks, and whatever else a header cannot carry.</summary>
    private static string Printable(string value) => string.Concat(value.EnumerateRunes().Select(rune =>
        rune.Value is >= ' ' and <= '~' ? rune.ToString() : Uri.EscapeDataString(rune.ToString())));
}
