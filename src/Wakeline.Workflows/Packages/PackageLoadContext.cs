using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Wakeline.Workflows.Packages;

/// <summary>
/// Where one package's code lives. It gets the libraries that it brings, whatever versions the host or other packages
/// have. This keeps versions apart, and is no sandbox.
/// </summary>
internal sealed class PackageLoadContext(string name, PackageFiles files, string mainAssembly)
    : AssemblyLoadContext(name)
{
    private static readonly Assembly Sdk = typeof(Node).Assembly;

    /// <summary>The SDK and what its signatures are made of. A second copy's types would not be the same.</summary>
    private static readonly HashSet<string?> Shared =
    [
        Sdk.GetName().Name,
        .. Sdk.GetReferencedAssemblies()
            .Select(reference => reference.Name)
            .Where(reference => reference?.Split('.') is ["System", ..] or ["Microsoft", "Extensions", ..]),
    ];

    private readonly string _folder = PackagePath.FolderOf(mainAssembly);
    private readonly Dictionary<string, Assembly> _loaded = [];
    private readonly Lock _gate = new();
    private string? _nativeFolder;

    /// <summary>The runtime identifiers that fit this machine, the closest first.</summary>
    private static string[] Platforms { get; } = ListPlatforms();

    public Assembly LoadMain() => LoadFile(mainAssembly);

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (Shared.Contains(assemblyName.Name))
        {
            return Default.LoadFromAssemblyName(new AssemblyName(assemblyName.Name!));
        }

        var file = $"{assemblyName.CultureName}/{assemblyName.Name}.dll".TrimStart('/');
        var found = Platforms.SelectMany(platform => files.Under($"{_folder}runtimes/{platform}/lib"))
            .Where(path => path.EndsWith($"/{file}", StringComparison.Ordinal))
            .Append(_folder + file)
            .FirstOrDefault(files.Has);
        return found is null ? null : LoadFile(found);
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        var ending = OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";
        string[] names = [unmanagedDllName + ending, $"lib{unmanagedDllName}{ending}", unmanagedDllName];
        var found = Platforms.Select(platform => $"{_folder}runtimes/{platform}/native/")
            .Append(_folder)
            .SelectMany(folder => names.Select(file => folder + file))
            .FirstOrDefault(files.Has);
        return found is null ? 0 : LoadUnmanagedDllFromPath(CopyToDisk(found));
    }

    private static string[] ListPlatforms()
    {
        var system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        var processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        string[] platforms = [RuntimeInformation.RuntimeIdentifier, $"{system}-{processor}", system];
        return OperatingSystem.IsWindows() ? platforms : [.. platforms, "unix"];
    }

    private static string MakeScratchFolder()
    {
        var folder = Directory.CreateTempSubdirectory("wakeline-native-");

        // Windows does not let go of a library that is loaded.
        if (!OperatingSystem.IsWindows())
        {
            AppDomain.CurrentDomain.ProcessExit += (_, _) =>
            {
                if (Directory.Exists(folder.FullName))
                {
                    folder.Delete(recursive: true);
                }
            };
        }

        return folder.FullName;
    }

    private Assembly LoadFile(string path)
    {
        lock (_gate)
        {
            if (!_loaded.TryGetValue(path, out var assembly))
            {
                var symbols = Path.ChangeExtension(path, "pdb");
                _loaded[path] = assembly = LoadFromStream(
                    new MemoryStream(files.Read(path)),
                    files.Has(symbols) ? new MemoryStream(files.Read(symbols)) : null);
            }

            return assembly;
        }
    }

    /// <summary>The system loads native code only from a file, and looks for what that needs beside it.</summary>
    private string CopyToDisk(string library)
    {
        lock (_gate)
        {
            _nativeFolder ??= MakeScratchFolder();
            foreach (var path in files.Paths.Where(path => PackagePath.FolderOf(path) == PackagePath.FolderOf(library)))
            {
                var copy = Path.Combine(_nativeFolder, Path.GetFileName(path));
                if (!File.Exists(copy))
                {
                    File.WriteAllBytes(copy, files.Read(path));
                }
            }

            return Path.Combine(_nativeFolder, Path.GetFileName(library));
        }
    }
}
