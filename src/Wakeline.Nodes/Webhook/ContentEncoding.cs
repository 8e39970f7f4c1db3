using System.IO.Compression;

namespace Wakeline.Nodes.Webhook;

/// <summary>Unpacks a body that its sender has compressed.</summary>
internal static class ContentEncoding
{
    private const int MostMegabytes = 16;

    /// <exception cref="BadRequestException">The encoding is unknown, or the body is damaged or too large.</exception>
    public static WebhookRequest Unpack(WebhookRequest request)
    {
        var name = request.Headers.GetValueOrDefault("content-encoding")?.ToLowerInvariant();

        // Some senders put their charset in this header.
        if (name is null or "" or "identity" or "utf-8" || request.Body.IsEmpty)
        {
            return request;
        }

        using var packed = new MemoryStream(request.Body.ToArray());
        using Stream source = name switch
        {
            "gzip" => new GZipStream(packed, CompressionMode.Decompress),
            "deflate" => new ZLibStream(packed, CompressionMode.Decompress),
            _ => throw new BadRequestException(415, $"The Content-Encoding is \"{name}\". Use gzip, deflate or none."),
        };
        try
        {
            return request with { Body = ReadAll(source) };
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new BadRequestException(400, $"The body is not {name}, which its Content-Encoding says.", error);
        }
    }

    private static byte[] ReadAll(Stream source)
    {
        using var whole = new MemoryStream();
        var buffer = new byte[16 * 1024];
        while (source.Read(buffer) is > 0 and var count)
        {
            whole.Write(buffer, 0, count);
            if (whole.Length > MostMegabytes << 20)
            {
                throw new BadRequestException(413, $"The body unpacks to over {MostMegabytes} MiB. Send less at once.");
            }
        }

        return whole.ToArray();
    }
}
