using System.Collections.ObjectModel;
using System.IO.Compression;

namespace Wakeline.Workflows.Packages;

/// <summary>
/// A package that is a .zip. It is held in memory and never unpacked, so it needs no folder to write to, and its file
/// can be replaced while a server runs.
/// </summary>
internal sealed class ArchiveFiles : PackageFiles
{
    private const int UnixFileType = 0xF000;
    private const int UnixLink = 0xA000;

    private readonly Dictionary<string, ZipArchiveEntry> _entries = [];
    private readonly Lock _gate = new();

    public ArchiveFiles(string location)
    {
        var files = ReadEntries(location)
            .Where(entry => entry.FullName is not [.., '/' or '\\'])
            .Select(entry => (Path: PathOf(entry), Entry: entry))
            .Where(file => !file.Path.Split('/').Any(part => PackagePath.IsClutter(part)))
            .ToList();
        var root = FindRoot([.. files.Select(file => file.Path)]);
        foreach (var (path, entry) in files)
        {
            if (((entry.ExternalAttributes >> 16) & UnixFileType) == UnixLink)
            {
                AddLink(path[root.Length..]);
                continue;
            }

            Add(path[root.Length..], entry.Length);
            _entries[path[root.Length..]] = entry;
        }
    }

    /// <summary>No more is read than the entry declares, which is what was counted against the limit.</summary>
    protected override byte[] Load(string path)
    {
        lock (_gate)
        {
            var content = new byte[_entries[path].Length];
            using var stream = _entries[path].Open();
            stream.ReadExactly(content);
            return content;
        }
    }

    private static ReadOnlyCollection<ZipArchiveEntry> ReadEntries(string location)
    {
        var file = new FileInfo(location);
        var target = file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
        var content = target.Length switch
        {
            0 => [],
            > MaxMegabytes * 1024 * 1024 => throw TooLarge(),
            _ => File.ReadAllBytes(location),
        };
        try
        {
            return new ZipArchive(new MemoryStream(content)).Entries;
        }
        catch (InvalidDataException)
        {
            throw new InvalidDataException("It is not a .zip archive, or it is cut short. Copy or pack it again.");
        }
    }

    private static string PathOf(ZipArchiveEntry entry) =>
        PackagePath.Normalize(entry.FullName)
        ?? throw new InvalidDataException($"Its entry {Js.Stringify(entry.FullName)} leads out of it. Pack it again.");

    /// <summary>Zipping a folder by hand puts everything under that folder's name.</summary>
    private static string FindRoot(string[] paths)
    {
        var top = paths is [var first, ..] ? first[..(first.IndexOf('/') + 1)] : "";
        return paths.All(path => path.StartsWith(top, StringComparison.Ordinal)) ? top : "";
    }
}
