using System.Formats.Tar;
using System.IO.Compression;
using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Compression;

/// <summary>Makes archives.</summary>
internal static class Packer
{
    private const string GzipType = "application/gzip";

    /// <summary>.NET writes nothing at all for no input, which other programs do not take for gzip.</summary>
    private static readonly byte[] EmptyGzip = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public static BinaryData Gzip(BinaryData file, string name) =>
        BinaryData.Create(Gzip(file.Content.Span), name, GzipType);

    public static BinaryData Archive(List<BinaryData> files, string format, string name) => format switch
    {
        "zip" => BinaryData.Create(Zip(files), name, "application/zip"),
        "tar" => BinaryData.Create(Tar(files), name, "application/x-tar"),
        "targz" => BinaryData.Create(Gzip(Tar(files)), name, GzipType) with { FileExtension = "tar.gz" },
        _ => throw new NodeException($"The format \"{format}\" is not known. Use zip, gzip, tar or targz."),
    };

    private static byte[] Gzip(ReadOnlySpan<byte> content)
    {
        using var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return content.IsEmpty ? EmptyGzip : output.ToArray();
    }

    private static byte[] Zip(List<BinaryData> files)
    {
        using var output = new MemoryStream();
        using (var archive = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach (var (name, file) in Name(files))
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(file.Content.Span);
            }
        }

        return output.ToArray();
    }

    private static byte[] Tar(List<BinaryData> files)
    {
        using var output = new MemoryStream();
        using (var archive = new TarWriter(output))
        {
            foreach (var (name, file) in Name(files))
            {
                archive.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, name) { DataStream = file.Open() });
            }
        }

        return output.ToArray();
    }

    /// <summary>Names that stay inside the folder they are unpacked into, and do not overwrite each other.</summary>
    private static IEnumerable<(string Name, BinaryData File)> Name(List<BinaryData> files)
    {
        var taken = new HashSet<string>();
        foreach (var file in files)
        {
            var parts = file.Named().FileName!.Split('/', '\\');
            var path = string.Join('/', parts.Where(part => part is not ("" or "..")));
            var name = path == "" ? "file" : path;
            for (var copy = 2; !taken.Add(name); copy++)
            {
                name = $"{Path.ChangeExtension(path, null)} ({copy}){Path.GetExtension(path)}";
            }

            yield return (name, file);
        }
    }
}
