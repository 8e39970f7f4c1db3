namespace Wakeline.Workflows;

/// <summary>The media types of common files.</summary>
public static class MediaTypes
{
    private const string Office = "application/vnd.openxmlformats-officedocument";

    /// <summary>Of rows that share a type or an extension, the first is the usual one.</summary>
    private static readonly (string Extension, string Type)[] Known =
    [
        ("txt", "text/plain"), ("log", "text/plain"), ("text", "text/plain"), ("csv", "text/csv"),
        ("tsv", "text/tab-separated-values"), ("html", "text/html"), ("htm", "text/html"), ("css", "text/css"),
        ("md", "text/markdown"), ("ics", "text/calendar"), ("vcf", "text/x-vcard"), ("vtt", "text/vtt"),
        ("yaml", "text/yaml"), ("yml", "text/yaml"), ("js", "text/javascript"), ("js", "application/javascript"),
        ("json", "application/json"), ("xml", "application/xml"), ("xml", "text/xml"), ("rss", "application/rss+xml"),
        ("pdf", "application/pdf"), ("rtf", "application/rtf"), ("sql", "application/x-sql"),
        ("srt", "application/x-subrip"), ("eml", "message/rfc822"), ("epub", "application/epub+zip"),
        ("bin", "application/octet-stream"), ("zip", "application/zip"), ("gz", "application/gzip"),
        ("tar", "application/x-tar"), ("7z", "application/x-7z-compressed"), ("doc", "application/msword"),
        ("xls", "application/vnd.ms-excel"), ("ppt", "application/vnd.ms-powerpoint"),
        ("docx", $"{Office}.wordprocessingml.document"), ("xlsx", $"{Office}.spreadsheetml.sheet"),
        ("pptx", $"{Office}.presentationml.presentation"), ("odt", "application/vnd.oasis.opendocument.text"),
        ("ods", "application/vnd.oasis.opendocument.spreadsheet"), ("png", "image/png"), ("jpg", "image/jpeg"),
        ("jpeg", "image/jpeg"), ("gif", "image/gif"), ("webp", "image/webp"), ("svg", "image/svg+xml"),
        ("bmp", "image/bmp"), ("tif", "image/tiff"), ("tiff", "image/tiff"), ("ico", "image/vnd.microsoft.icon"),
        ("heic", "image/heic"), ("avif", "image/avif"), ("mp3", "audio/mpeg"), ("wav", "audio/wav"),
        ("oga", "audio/ogg"), ("ogg", "audio/ogg"), ("m4a", "audio/mp4"), ("flac", "audio/x-flac"),
        ("mp4", "video/mp4"), ("webm", "video/webm"), ("mov", "video/quicktime"), ("avi", "video/x-msvideo"),
        ("mkv", "video/x-matroska"), ("ttf", "font/ttf"), ("woff", "font/woff"), ("woff2", "font/woff2"),
    ];

    /// <summary>The type for an extension without its dot, in either case, or null if it is not known.</summary>
    public static string? FromExtension(string? extension) =>
        Array.Find(Known, row => row.Extension.Equals(extension, StringComparison.OrdinalIgnoreCase)).Type;

    /// <summary>The usual extension of a type, whose parameters are ignored, or null if it is not known.</summary>
    public static string? ToExtension(string mimeType)
    {
        var bare = mimeType.Split(';')[0].Trim();
        return Array.Find(Known, row => row.Type.Equals(bare, StringComparison.OrdinalIgnoreCase)).Extension;
    }

    /// <summary>The type that a file's first bytes announce, or null if they announce none.</summary>
    public static string? FromContent(ReadOnlySpan<byte> content) => FromExtension(content switch
    {
        [0x89, 0x50, 0x4e, 0x47, ..] => "png",
        [0xff, 0xd8, 0xff, ..] => "jpg",
        [0x1f, 0x8b, 0x08, ..] => "gz",
        [0x50, 0x4b, 0x03, 0x04, ..] => content.IndexOf("xl/workbook.xml"u8) >= 0 ? "xlsx" : "zip",
        _ when content.StartsWith("%PDF"u8) => "pdf",
        _ when content.StartsWith("GIF8"u8) => "gif",
        _ when content.StartsWith("ID3"u8) => "mp3",
        _ when content.StartsWith("OggS"u8) => "ogg",
        _ when content.StartsWith("<?xml "u8) => "xml",
        { Length: > 12 } when content[8..].StartsWith("WEBP"u8) => "webp",
        { Length: > 12 } when content[8..].StartsWith("WAVE"u8) => "wav",
        { Length: > 12 } when content[4..].StartsWith("ftyp"u8) => "mp4",
        _ => null,
    });

    internal static string? ToKind(string mimeType) => mimeType.Split(';')[0].Trim().Split('/') switch
    {
        ["application", "json"] => "json",
        ["application", "pdf"] => "pdf",
        ["application", "javascript"] => "text",
        ["text", "html"] => "html",
        [("text" or "image" or "audio" or "video") and var kind, _] => kind,
        _ => null,
    };
}
