using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Http;
using Wakeline.Workflows;

namespace Wakeline.Functions.WebConsole;

/// <summary>One of the console's files. Like <see cref="Http.Reply"/>, it has no public properties.</summary>
internal sealed class ConsoleReply(string type, byte[] content, byte[]? gzipped, string policy, string caching)
    : IResult
{
    public static ConsoleReply Page(string html, string policy) =>
        new("text/html; charset=utf-8", Encoding.UTF8.GetBytes(html), null, policy, "no-store");

    public static ConsoleReply Asset(string name, byte[] content)
    {
        var extension = Path.GetExtension(name).TrimStart('.');
        var type = MediaTypes.FromExtension(extension) ?? "application/octet-stream";
        var gzipped = extension is "js" or "css" ? Gzip(content) : null;
        return new(type, content, gzipped, "default-src 'none'", "public, max-age=31536000, immutable");
    }

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var (request, response) = (httpContext.Request, httpContext.Response);
        var takesGzip = request.GetTypedHeaders().AcceptEncoding.Any(one => one.Value == "gzip" && one.Quality != 0);
        var body = takesGzip ? gzipped ?? content : content;
        response.ContentType = type;
        response.ContentLength = body.Length;
        response.Headers.ContentEncoding = body == gzipped ? "gzip" : null;
        response.Headers.Vary = "Accept-Encoding";
        response.Headers.CacheControl = caching;
        response.Headers.ContentSecurityPolicy = policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Referrer-Policy"] = "no-referrer";
        if (!HttpMethods.IsHead(request.Method))
        {
            await response.Body.WriteAsync(body);
        }
    }

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }
}
