using System.Globalization;

namespace Wakeline.Workflows;

/// <summary>A file carried by an item. Its bytes are never changed.</summary>
/// <param name="Content">The file's bytes.</param>
/// <param name="MimeType">The media type, such as <c>text/csv</c>.</param>
public sealed record BinaryData(ReadOnlyMemory<byte> Content, string MimeType)
{
    private static readonly string[] SizeUnits = ["B", "kB", "MB", "GB"];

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

    /// <summary>A mark by which a node knows a file of its own making later in the run. Users never see it.</summary>
    public string? MadeBy { get; init; }

    /// <summary>Makes a file with every fact that can be told from its bytes, name and media type.</summary>
    /// <param name="content">The bytes, which are not copied.</param>
    /// <param name="path">The name, with or without a folder.</param>
    /// <param name="mimeType">If blank, it is told from the name, else from the bytes, else it is plain text.</param>
    public static BinaryData Create(ReadOnlyMemory<byte> content, string? path = null, string? mimeType = null)
    {
        var slash = path?.LastIndexOf('/') ?? -1;
        var name = string.IsNullOrEmpty(path) ? null : path[(slash + 1)..];
        var extension = name?.LastIndexOf('.') is > 0 and var dot && dot < name.Length - 1 ? name[(dot + 1)..] : null;
        if (string.IsNullOrEmpty(mimeType))
        {
            mimeType = MediaTypes.FromExtension(extension) ?? MediaTypes.FromContent(content.Span) ?? "text/plain";
        }

        return new BinaryData(content, mimeType)
        {
            FileName = name,
            FileExtension = extension ?? MediaTypes.ToExtension(mimeType),
            FileType = MediaTypes.ToKind(mimeType),
            FileSize = FormatSize(content.Length),
            Directory = slash < 0 ? null : path![..Math.Max(slash, 1)],
        };
    }

    /// <summary>A size to three significant digits in powers of 1,000, such as <c>1.23 kB</c>.</summary>
    public static string FormatSize(long bytes)
    {
        var power = Math.Min((int)Math.Log10(Math.Max(bytes, 1)) / 3, SizeUnits.Length - 1);
        var amount = bytes / (decimal)Math.Pow(1000, power);
        var rounded = Math.Round(amount, amount < 10 ? 2 : amount < 100 ? 1 : 0, MidpointRounding.AwayFromZero);
        return string.Create(CultureInfo.InvariantCulture, $"{rounded:0.##} {SizeUnits[power]}");
    }
}
