using System.Text;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>One field of a form: a file if it has one, and else text.</summary>
internal sealed record FormPart(string Name, string Text = "", BinaryData? File = null);

/// <summary>A form as browsers write it. .NET's own spells names in ways that servers misread.</summary>
internal sealed record MultipartBody(IReadOnlyList<FormPart> Parts) : RequestBody
{
    public override EncodedBody Encode(string? namedType)
    {
        var boundary = $"{Guid.NewGuid():N}";
        using var body = new MemoryStream();
        void Write(string text) => body.Write(Encoding.UTF8.GetBytes(text));

        foreach (var part in Parts)
        {
            Write($"--{boundary}\r\nContent-Disposition: form-data; name=\"{Escape(part.Name)}\"");
            if (part.File is { } file)
            {
                Write($"; filename=\"{Escape(file.FileName ?? "file")}\"\r\n");
                Write($"Content-Type: {file.MimeType.ReplaceLineEndings("")}\r\n\r\n");
                body.Write(file.Content.Span);
                Write("\r\n");
            }
            else
            {
                Write($"\r\n\r\n{part.Text}\r\n");
            }
        }

        Write($"--{boundary}--\r\n");
        return new(body.GetBuffer().AsMemory(0, (int)body.Length), $"multipart/form-data; boundary={boundary}");
    }

    public override RequestBody With(JsonObject fields) => new MultipartBody(
    [
        .. Parts.Where(part => !fields.ContainsKey(part.Name)),
        .. fields.Select(field => new FormPart(field.Key, Js.ToTextOrJson(field.Value ?? ""))),
    ]);

    private static string Escape(string name) => name.Replace("\"", "%22").Replace("\r", "%0D").Replace("\n", "%0A");
}
