using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Packages;

/// <summary>
/// The files of a package, in a folder or an archive. They are listed once, and only what is on that list can be read,
/// so no path that comes from a manifest or a request ever reaches the disk.
/// </summary>
internal abstract class PackageFiles
{
    public const int MaxFiles = 10_000;
    public const int MaxMegabytes = 256;

    /// <summary>The limit of a file that is not code: a description, a translation, help or an editor's file.</summary>
    public const int MaxDocumentBytes = 16 * 1024 * 1024;

    private readonly Dictionary<string, long> _lengths = [];
    private readonly List<string> _links = [];
    private long _total;

    public IEnumerable<string> Paths => _lengths.Keys;

    /// <summary>The symbolic links that were found. They are never followed.</summary>
    public IReadOnlyList<string> Links => _links;

    /// <exception cref="PackageException">It is neither a folder nor a sound archive, or is past a limit.</exception>
    public static PackageFiles Open(string location) => Reading<PackageFiles>(
        null, () => Directory.Exists(location) ? new FolderFiles(location) : new ArchiveFiles(location));

    public bool Has(string path) => _lengths.ContainsKey(path);

    /// <summary>The files at any depth below a folder, in order.</summary>
    public IEnumerable<string> Under(string folder) =>
        Paths.Where(path => path.StartsWith($"{folder}/", StringComparison.Ordinal)).Order(StringComparer.Ordinal);

    /// <exception cref="PackageException">It is missing, unreadable or past the limit.</exception>
    public byte[] Read(string path, int maxBytes = MaxMegabytes * 1024 * 1024) =>
        !_lengths.TryGetValue(path, out var length) ? throw Missing(path)
        : length > maxBytes ? throw new PackageException(
            PackageCode.TooLarge, path, $"The file is larger than the limit of {maxBytes / 1024 / 1024} MiB.")
        : Reading(path, () => Load(path));

    /// <inheritdoc cref="Read"/>
    public JsonNode? ReadJson(string path) => Reading(path, () => JsonFile.Parse(Read(path, MaxDocumentBytes)));

    /// <summary>Text in UTF-8, or in the encoding that its byte order mark names.</summary>
    /// <inheritdoc cref="Read"/>
    public string ReadText(string path)
    {
        using var reader = new StreamReader(new MemoryStream(Read(path, MaxDocumentBytes)));
        return reader.ReadToEnd();
    }

    protected static PackageException TooLarge() => new(
        PackageCode.TooLarge,
        null,
        $"It is past the limit of {MaxFiles} files or {MaxMegabytes} MiB. Leave out what its nodes do not need.");

    protected abstract byte[] Load(string path);

    protected void AddLink(string path) => _links.Add(path);

    protected void Add(string path, long length)
    {
        if (!_lengths.TryAdd(path, length))
        {
            throw new PackageException(PackageCode.Unreadable, path, "The file is there twice. Pack it again.");
        }

        if (_lengths.Count > MaxFiles || (ulong)length > (ulong)((MaxMegabytes * 1024L * 1024) - _total))
        {
            throw TooLarge();
        }

        _total += length;
    }

    private static T Reading<T>(string? path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception problem) when (problem
            is IOException or UnauthorizedAccessException or InvalidDataException or WorkflowFormatException)
        {
            throw new PackageException(PackageCode.Unreadable, path, problem.Message);
        }
    }

    private PackageException Missing(string path)
    {
        var namesake = Paths.FirstOrDefault(other => other.Equals(path, StringComparison.OrdinalIgnoreCase));
        var advice = namesake is not null ? $"Letter case counts: there is {namesake}."
            : _links.Contains(path) ? "It is a symbolic link, and those are not followed. Copy the file in."
            : "Add it, or correct the path.";
        return new PackageException(PackageCode.MissingFile, path, $"The package has no such file. {advice}");
    }
}
