using Wakeline.Core.NodeTypes;
using Wakeline.Nodes;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Authoring;

/// <summary>What an author names: a package, or a C# project, which is built to get one.</summary>
internal sealed class PackageSource : IDisposable
{
    private DirectoryInfo? _built;

    private PackageSource()
    {
    }

    /// <summary>Null if it does not load.</summary>
    public NodePackage? Package { get; private set; }

    public PackageReport Report { get; private set; } = null!;

    public static async Task<PackageSource> OpenAsync(string path, CancellationToken cancel)
    {
        var source = new PackageSource();
        try
        {
            var library = new NodeLibrary(BuiltInNodes.Catalog, [await source.FindAsync(path, cancel)]);
            source.Package = library.Packages[0].Loaded;
            source.Report = PackageReport.Of(library.Packages[0], library) with { Path = path };
            return source;
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public void Dispose() => _built?.Delete(recursive: true);

    /// <summary>A project that <c>node new</c> made has its package in <c>src</c>.</summary>
    private static string FindRoot(string path) =>
        new[] { path, Path.Combine(path, "src") }
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, PackageManifest.FileName)))
        ?? (Path.GetFileName(path) == PackageManifest.FileName ? Path.GetDirectoryName(Path.GetFullPath(path))! : path);

    private async Task<FoundPackage> FindAsync(string path, CancellationToken cancel)
    {
        if (!Path.Exists(path))
        {
            return Fail(PackageCode.Unreadable, "There is no such file or folder.");
        }

        var root = FindRoot(path);
        var isPackage = File.Exists(Path.Combine(root, PackageManifest.FileName));
        switch (isPackage ? Directory.GetFiles(root, "*.csproj") : [])
        {
            case []:
                return FoundPackage.At(root);
            case [var project]:
                try
                {
                    return FoundPackage.At(await BuildAsync(project, cancel));
                }
                catch (CliException failure)
                {
                    return Fail(PackageCode.BuildFailed, failure.Message);
                }

            default:
                return Fail(PackageCode.BuildFailed, "There are several projects beside the manifest. Keep one there.");
        }

        FoundPackage Fail(string code, string message) =>
            FoundPackage.Failed(path, PackageProblem.Error(code, null, message));
    }

    private async Task<string> BuildAsync(string project, CancellationToken cancel)
    {
        var dotnet = Programs.Require("dotnet", "Install the .NET 10 SDK to build a C# package.");
        _built = Directory.CreateTempSubdirectory("wakeline-package-");
        var start = Programs.Piped(
        [
            dotnet, "publish", Path.GetFullPath(project), "--configuration", "Release", "--output", _built.FullName,
            "--verbosity", "quiet", "--nologo", "--disable-build-servers",
        ]);
        start.Environment[ProjectTemplate.HomeVariable] = AppContext.BaseDirectory;
        await Programs.RunAsync(start, cancel: cancel);
        return _built.FullName;
    }
}
