using System.Text;

namespace Wakeline.Nodes.FileContent;

/// <summary>The character encodings, by the names that workflow files use.</summary>
internal static class Charsets
{
    private static readonly Dictionary<string, int> CodePages = new(
    [
        new("utf8", 65001), new("utf16", 1200), new("utf16le", 1200), new("ucs2", 1200), new("utf16be", 1201),
        new("utf32", 12000), new("utf32le", 12000), new("utf32be", 12001), new("ascii", 20127),
        new("binary", 28591), new("latin1", 1252), new("tis620", 874), new("koi8r", 20866), new("koi8u", 21866),
        new("shiftjis", 932), new("eucjp", 51932), new("gbk", 936), new("gb18030", 54936),
        new("macintosh", 10000), new("macroman", 10000), new("macgreek", 10006), new("maccyrillic", 10007),
        new("macromania", 10010), new("macukraine", 10017), new("macthai", 10021), new("maccenteuro", 10029),
        new("maciceland", 10079), new("macturkish", 10081), new("maccroatian", 10082),
        .. Numbered("cp", 0, 437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 864, 865, 866, 869),
        .. Numbered("cp", 0, 936, 949, 950),
        .. Numbered("iso8859", 28590, 1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 15),
        .. Numbered("windows", 0, 874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258),
    ]);

    private static readonly string[] Missing =
    [
        "armscii8", "big5hkscs", "cesu8", "cp1046", "cp1124", "cp1125", "cp1129", "cp1133", "cp1161", "cp1162",
        "cp1163", "cp808", "cp856", "cp922", "georgianacademy", "georgianps", "hproman8", "iso646cn", "iso646jp",
        "iso885910", "iso885911", "iso885914", "iso885916", "koi8ru", "koi8t", "mik", "pt154", "rk1048", "tcvn",
        "utf7", "utf7imap", "viscii",
    ];

    /// <summary>The option named <c>encoding</c>.</summary>
    public static Parameter Option { get; } = Parameter
        .Options("encoding", "utf8", [.. CodePages.Keys, "utf-8", "ucs-2", "base64", "hex", .. Missing])
        .NotImplemented("Use UTF-8 or a more common code page.", [.. Missing]);

    /// <summary>Finds an encoding by its name here or at IANA. What it cannot spell becomes a question mark.</summary>
    public static Encoding? Find(string name)
    {
        var provider = CodePagesEncodingProvider.Instance;
        var key = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        if (!CodePages.TryGetValue(key, out var page))
        {
            return provider.GetEncoding(name);
        }

        var unknown = new DecoderReplacementFallback("\ufffd");
        return provider.GetEncoding(page, EncoderFallback.ReplacementFallback, unknown)
            ?? Encoding.GetEncoding(page, EncoderFallback.ReplacementFallback, unknown);
    }

    public static Encoding Get(string name) =>
        Find(name) ?? throw new NodeException($"The encoding \"{name}\" is not known. Use one such as utf8.");

    private static IEnumerable<KeyValuePair<string, int>> Numbered(string prefix, int offset, params int[] numbers) =>
        numbers.Select(number => KeyValuePair.Create($"{prefix}{number}", offset + number));
}
