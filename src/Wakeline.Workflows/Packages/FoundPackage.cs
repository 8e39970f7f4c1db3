namespace Wakeline.Workflows.Packages;

/// <summary>A folder or archive that should be a package, and how far it got.</summary>
internal sealed record FoundPackage(string Location, bool IsBundled)
{
    /// <summary>Null if it could not be read.</summary>
    public PackageManifest? Manifest { get; private init; }

    /// <summary>Null unless it was loaded.</summary>
    public NodePackage? Loaded { get; private init; }

    /// <summary>Why it was skipped, or null.</summary>
    public PackageProblem? Problem { get; private init; }

    /// <summary>The name in its manifest, or failing that the name of its folder or file.</summary>
    public string Name => Manifest?.Name ?? NameByPlace();

    /// <summary>The line for a log, if it was skipped.</summary>
    public string Complaint => $"The node package {Name} in {Location} was skipped. {Problem}";

    private PackageFiles? Files { get; init; }

    /// <summary>
    /// The packages in a folder, with those in its <c>@scope</c> folders, or the one that it is itself. By name, and
    /// of one name the highest version first.
    /// </summary>
    public static IEnumerable<FoundPackage> In(string folder, bool isBundled) => Locate(folder)
        .Select(location => At(location, isBundled))
        .OrderBy(found => found.Name, StringComparer.Ordinal)
        .ThenByDescending(found => found.Manifest?.Version, Semver.SemVersion.SortOrderComparer!)
        .ThenBy(found => found.Location, StringComparer.Ordinal);

    /// <summary>Reads the manifest, and runs none of the package's code.</summary>
    public static FoundPackage At(string location, bool isBundled = false) =>
        new FoundPackage(location, isBundled).Try(found =>
        {
            var files = PackageFiles.Open(location);
            return found with { Files = files, Manifest = PackageManifest.Read(files) };
        });

    public static FoundPackage Failed(string location, PackageProblem problem) =>
        new(location, IsBundled: false) { Problem = problem };

    /// <summary>Loads it, unless it has a problem already or would take what belongs to another.</summary>
    public FoundPackage Load(TakenNames taken) => Problem is not null ? this : Try(found =>
    {
        taken.RequireFree(Manifest!);
        var package = NodePackage.Load(Manifest!, Files!);
        if (!IsBundled)
        {
            // The bundled ones are tested, and every start would pay for this.
            package.RequireDescribable();
        }

        taken.Take(package, Location);
        return found with { Loaded = package };
    });

    private static IEnumerable<string> Locate(string folder)
    {
        if (File.Exists(folder) || File.Exists(Path.Combine(folder, PackageManifest.FileName)))
        {
            return [folder];
        }

        try
        {
            return Directory.GetFileSystemEntries(folder).SelectMany(entry => Path.GetFileName(entry) switch
            {
                var name when PackagePath.IsClutter(name) || name == "lost+found" => [],
                ['@', ..] when Directory.Exists(entry) => Locate(entry),
                var name when Directory.Exists(entry) || IsArchive(name) => [entry],
                _ => [],
            });
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // Opening it as a package fails in the same way, and is reported.
            return [folder];
        }
    }

    private static bool IsArchive(string name) => name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    private string NameByPlace()
    {
        var place = new DirectoryInfo(Location is "" ? "." : Location);
        var name = IsArchive(place.Name) ? Path.GetFileNameWithoutExtension(place.Name) : place.Name;
        return place.Parent?.Name is ['@', ..] scope ? $"{scope}/{name}" : name;
    }

    private FoundPackage Try(Func<FoundPackage, FoundPackage> step)
    {
        try
        {
            return step(this);
        }
        catch (PackageException failure)
        {
            return this with { Problem = failure.Problem, Files = null };
        }
    }
}
