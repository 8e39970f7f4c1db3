using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Wakeline.Core;
using Wakeline.Core.Input;

namespace Wakeline.Functions.Http;

/// <summary>Reads a request's body whole, and stops as soon as it is past the limit.</summary>
internal sealed class BodyReader(Settings settings)
{
    /// <summary>The content type is not looked at, since <c>curl -d</c> claims to send a form.</summary>
    public async Task<Field> JsonAsync(HttpRequest request) =>
        Field.Body(JsonBody.Parse((await BytesAsync(request)).Span));

    public async Task<ReadOnlyMemory<byte>> BytesAsync(HttpRequest request)
    {
        // Ours is the only limit. The server's own would cut the connection before the caller could read why.
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } serverLimit)
        {
            serverLimit.MaxRequestBodySize = null;
        }

        RefuseIfOver(request.ContentLength ?? 0);
        using var body = new MemoryStream();
        var reader = request.BodyReader;
        for (var isComplete = false; !isComplete;)
        {
            var read = await reader.ReadAsync(request.HttpContext.RequestAborted);
            foreach (var segment in read.Buffer)
            {
                body.Write(segment.Span);
            }

            reader.AdvanceTo(read.Buffer.End);
            RefuseIfOver(body.Length);
            request.HttpContext.Features.GetRequiredFeature<Crowd.Place>().Hold(body.Length);
            isComplete = read.IsCompleted;
        }

        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }

    private void RefuseIfOver(long length)
    {
        if (length > settings.MaxBodyBytes)
        {
            var message = $"The body is over the limit of {settings.MaxBodyBytes} bytes (WAKELINE_MAX_BODY_MB).";
            throw new RefusalException(Refusal.TooLarge, "body_too_large", message, "body");
        }
    }
}
