using System.Buffers.Binary;
using System.Formats.Tar;
using System.IO.Compression;
using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Compression;

/// <summary>Unpacks archives in memory, until all that it has unpacked together passes the limits.</summary>
internal sealed class Unpacker(CancellationToken cancellation, int maxBytes = FileLimits.Bytes)
{
    private const int TarMagicOffset = 257;

    private readonly byte[] _chunk = new byte[64 * 1024];
    private long _bytes;
    private int _files;

    public List<BinaryData> Unpack(BinaryData file) => Unreadable.Explain(file, "an archive", () => Open(file));

    private List<BinaryData> Open(BinaryData file) => file.Content.Span switch
    {
        [(byte)'P', (byte)'K', 3 or 5, ..] => Unzip(file),
        [0x1f, 0x8b, ..] => Gunzip(file),
        _ when IsTar(file.Content.Span) || file.FileExtension == "tar" => Untar(file),
        _ => throw new InvalidDataException("it is not zip, gzip or tar"),
    };

    private static bool IsTar(ReadOnlySpan<byte> bytes) =>
        bytes.Length > TarMagicOffset && bytes[TarMagicOffset..].StartsWith("ustar"u8);

    private List<BinaryData> Unzip(BinaryData file)
    {
        using var archive = new ZipArchive(file.Open());
        return
        [
            .. archive.Entries.Where(entry => entry.Name != "" && !entry.FullName.Contains("__MACOSX")).Select(entry =>
            {
                using var content = entry.IsEncrypted
                    ? throw new InvalidDataException("it has a password")
                    : entry.Open();
                return NewFile.Of(Read(content), entry.FullName);
            }),
        ];
    }

    private List<BinaryData> Gunzip(BinaryData file)
    {
        using var gzip = new GZipStream(file.Open(), CompressionMode.Decompress);
        var content = Read(gzip);
        CheckWhole(file.Content.Span, content.Length);
        var name = file.FileName ?? "file";
        if (IsTar(content))
        {
            _bytes -= content.Length;
            return Untar(new BinaryData(content, file.MimeType));
        }

        var extension = BinaryData.Create(content, Path.GetFileNameWithoutExtension(name)).FileExtension;
        return [BinaryData.Create(content, $"{name.Split('.')[0]}.{extension}")];
    }

    /// <summary>
    /// .NET unpacks a file that was cut short without a word. A whole one ends with its length, or, if it is several
    /// joined, with the length of the last.
    /// </summary>
    private static void CheckWhole(ReadOnlySpan<byte> gzip, int length)
    {
        if (gzip.Length < 18 || BinaryPrimitives.ReadUInt32LittleEndian(gzip[^4..]) > length)
        {
            throw new InvalidDataException("it is cut short");
        }
    }

    private List<BinaryData> Untar(BinaryData file)
    {
        using var archive = new TarReader(file.Open());
        var files = new List<BinaryData>();
        while (archive.GetNextEntry() is { } entry)
        {
            if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile)
            {
                files.Add(NewFile.Of(Read(entry.DataStream ?? Stream.Null), entry.Name));
            }
        }

        return files;
    }

    private byte[] Read(Stream content)
    {
        if (++_files > FileLimits.Files)
        {
            throw new NodeException(
                $"The archives hold more than the limit of {FileLimits.Files} files. Unpack fewer at once.");
        }

        using var output = new MemoryStream();
        while (content.Read(_chunk) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            if ((_bytes += count) > maxBytes)
            {
                throw new NodeException(
                    $"Unpacking passes the limit of {maxBytes / (1024 * 1024)} MB. Unpack less at once.");
            }

            output.Write(_chunk, 0, count);
        }

        return output.ToArray();
    }
}
