namespace Wakeline.Workflows;

/// <summary>A file carried by an item. Its bytes are never changed.</summary>
/// <param name="Content">The file's bytes.</param>
/// <param name="MimeType">The media type, such as <c>text/csv</c>.</param>
public sealed record BinaryData(ReadOnlyMemory<byte> Content, string MimeType)
{
    /// <summary>The name without a folder, or null if the file has none.</summary>
    public string? FileName { get; init; }

    /// <summary>The extension without its dot, or null if it is not known.</summary>
    public string? FileExtension { get; init; }

    /// <summary>The broad kind (<c>text</c>, <c>json</c>, <c>image</c> and so on), or null if it has none.</summary>
    public string? FileType { get; init; }

    /// <summary>The size as people read it, such as <c>1.2 kB</c>, or null if the maker gave none.</summary>
    public string? FileSize { get; init; }

    /// <summary>The folder that the file came from, or null.</summary>
    public string? Directory { get; init; }
}
