using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Disk;

/// <summary>The one folder that workflows may read and write. Relative paths start in it.</summary>
/// <remarks>
/// Links are resolved before a file is opened. Workflows cannot make links, but a program that can write to the folder
/// could swap one in between the two.
/// </remarks>
internal sealed class FilesFolder
{
    private const int MaxLinks = 40;

    private readonly string _root;
    private long _bytesRead;

    public FilesFolder(WorkflowHost host) => _root = FollowLinks(host.FilesFolder ?? throw new NodeException(
        "Workflows may not touch the disk, since no folder is set aside for them. Name one in WAKELINE_FILES."));

    public static string Difference =>
        $"Only the folder in `WAKELINE_FILES` is in reach, and relative paths start there. "
        + $"One read may give {FileLimits.Megabytes} MB.";

    public async Task<BinaryData> ReadAsync(string path, CancellationToken cancellation)
    {
        var file = new FileInfo(Resolve(path));
        if (!file.Exists || (_bytesRead += file.Length) > FileLimits.Bytes)
        {
            throw new NodeException(file.Exists
                ? $"Reading \"{path}\" passes the limit of {FileLimits.Megabytes} MB. Read less at once."
                : $"There is no file \"{path}\". Check its name; relative paths start in {_root}.");
        }

        // A pipe has no length either, and opening one would wait for ever.
        var content = file.Length == 0 ? [] : await File.ReadAllBytesAsync(file.FullName, cancellation);
        return NewFile.Of(content, Path.GetFullPath(path, _root).Replace(Path.DirectorySeparatorChar, '/'));
    }

    public async Task WriteAsync(string path, ReadOnlyMemory<byte> content, bool appends, CancellationToken stop)
    {
        var full = Resolve(path);
        if (Directory.Exists(full))
        {
            throw new NodeException($"\"{path}\" is a folder. Add the file's name to it.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(full)!);
        await (appends
            ? File.AppendAllBytesAsync(full, content, stop)
            : File.WriteAllBytesAsync(full, content, stop));
    }

    /// <summary>The files that match, in order of their paths. The search does not go through links.</summary>
    public List<string> Find(FilePattern pattern)
    {
        if (pattern.IsLiteral)
        {
            return File.Exists(Resolve(pattern.Start)) ? [pattern.Start] : [];
        }

        var start = Resolve(pattern.Start);
        var search = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = pattern.Depth,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        var found = (Directory.Exists(start) ? Directory.EnumerateFiles(start, "*", search) : [])
            .Where(path => pattern.Matches(Path.GetRelativePath(start, path).Replace(Path.DirectorySeparatorChar, '/')))
            .Take(FileLimits.Files + 1).Order(StringComparer.Ordinal).ToList();
        return found.Count <= FileLimits.Files
            ? found
            : throw new NodeException($"More than the limit of {FileLimits.Files} files match. Narrow the pattern.");
    }

    /// <summary>The path with no link left in any of its parts, whether or not they all exist.</summary>
    private static string FollowLinks(string path)
    {
        for (var links = 0; links <= MaxLinks; links++)
        {
            var parts = new Stack<string>();
            path = Path.TrimEndingDirectorySeparator(path);
            for (var part = path; part is not null; part = Path.GetDirectoryName(part))
            {
                parts.Push(part);
            }

            var link = parts.Select(part => new FileInfo(part)).FirstOrDefault(part => part.LinkTarget is not null);
            if (link is null)
            {
                return path;
            }

            path = Path.GetFullPath(link.LinkTarget + path[link.FullName.Length..], link.DirectoryName!);
        }

        throw new NodeException("The path's symbolic links go round in a circle. Remove one.");
    }

    private string Resolve(string path)
    {
        var full = path.Contains('\0') ? null : FollowLinks(Path.GetFullPath(path, _root));
        var inside = Path.EndsInDirectorySeparator(_root) ? _root : _root + Path.DirectorySeparatorChar;
        return full is not null && (full == _root || full.StartsWith(inside, StringComparison.Ordinal))
            ? full
            : throw new NodeException(
                $"\"{path}\" is outside the folder that workflows may use. Use a path in {_root}.");
    }
}
