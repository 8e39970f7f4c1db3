using Microsoft.AspNetCore.Http;
using Wakeline.Core.NodeTypes;
using Wakeline.Workflows;

namespace Wakeline.Functions.Http;

/// <summary>A file from a node package. Like <see cref="Reply"/>, it has no public properties.</summary>
internal sealed class DocumentReply(PackageDocument document) : IResult
{
    /// <summary>
    /// Without allow-same-origin, a page or an SVG gets an origin of its own, and so none of this one's storage.
    /// </summary>
    private const string Policy = "sandbox allow-scripts; default-src 'self' 'unsafe-inline' data:; "
        + "connect-src 'none'; form-action 'none'; base-uri 'none'; frame-ancestors 'self'";

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var extension = Path.GetExtension(document.Path).TrimStart('.');
        var type = MediaTypes.FromExtension(extension is "mjs" ? "js" : extension) ?? "application/octet-stream";
        var response = httpContext.Response;
        response.ContentType = type.StartsWith("text/", StringComparison.Ordinal) ? $"{type}; charset=utf-8" : type;
        response.ContentLength = document.Content.Length;
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "private, no-cache";
        await response.Body.WriteAsync(document.Content);
    }
}
