using System.Runtime.InteropServices;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Wakeline.Nodes.Webhook;

/// <summary>What a form has sent: its texts, and its files with the names of their fields.</summary>
internal sealed record MultipartForm(JsonObject Fields, IReadOnlyList<(string Field, BinaryData File)> Files)
{
    /// <exception cref="BadRequestException">The body is malformed, or has too many parts.</exception>
    public static async Task<MultipartForm> ReadAsync(MediaTypeHeaderValue type, ReadOnlyMemory<byte> body)
    {
        if (HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= 200 } boundary)
        {
            throw new BadRequestException(400, "The multipart Content-Type names no usable boundary. Add one to it.");
        }

        var bytes = MemoryMarshal.TryGetArray(body, out var segment) ? segment : body.ToArray();
        using var stream = new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false);
        try
        {
            return await ReadPartsAsync(new MultipartReader(boundary, stream));
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new BadRequestException(
                400, "The multipart body is cut short or malformed. Check it against its boundary.", error);
        }
    }

    private static async Task<MultipartForm> ReadPartsAsync(MultipartReader reader)
    {
        var (fields, files, count) = (new JsonObject(), new List<(string, BinaryData)>(), 0);
        while (await reader.ReadNextSectionAsync() is { } part)
        {
            if (++count > UrlEncodedFields.Limit)
            {
                throw new BadRequestException(
                    413, $"The body has more than {UrlEncodedFields.Limit} parts. Send fewer.");
            }

            var disposition = part.GetContentDispositionHeader()
                ?? throw new BadRequestException(400, $"Part {count} of the body needs a valid Content-Disposition.");
            var name = HeaderUtilities.UnescapeAsQuotedString(disposition.Name).ToString().Replace("%22", "\"");
            using var buffer = new MemoryStream();
            await part.Body.CopyToAsync(buffer);
            var content = buffer.ToArray();
            var fileName = RequestBody.FileNameOf(disposition);
            if (fileName is null)
            {
                UrlEncodedFields.Add(fields, name, RequestBody.Decode(RequestBody.TypeOf(part.ContentType), content));
            }
            else if (fileName != "" || content.Length > 0)
            {
                // A browser sends a file field that was left blank as an empty file without a name.
                files.Add((name, BinaryData.Create(content, fileName, RequestBody.NameOf(part.ContentType))));
            }
        }

        return new(fields, files);
    }
}
