using System.IO.Compression;
using Wakeline.Workflows.Packages;
using Wakeline.Workflows.Translating;

namespace Wakeline.Cli.Authoring;

/// <summary>Writes a package as a .zip. The same files give the same bytes.</summary>
internal static class PackageArchive
{
    private static readonly DateTimeOffset FixedTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly string[] Notices = ["README", "CHANGELOG", "LICENSE", "LICENCE", "NOTICE"];

    /// <summary>Gives the archive's path. It appears whole or not at all, for a server may be starting there.</summary>
    public static string Write(NodePackage package, string folder)
    {
        var name = $"{package.Manifest.Name.TrimStart('@').Replace('/', '-')}-{package.Manifest.Version}.zip";
        var (file, draft) = (Path.Combine(folder, name), Path.Combine(folder, $".{name}.part"));
        try
        {
            Directory.CreateDirectory(folder);
            using (var archive = new ZipArchive(File.Create(draft), ZipArchiveMode.Create))
            {
                foreach (var path in package.Files.Paths.Where(Belongs(package)).Order(StringComparer.Ordinal))
                {
                    var entry = archive.CreateEntry(path);
                    entry.LastWriteTime = FixedTime;
                    using var content = entry.Open();
                    content.Write(package.Files.Read(path));
                }
            }

            File.Move(draft, file, overwrite: true);
            return file;
        }
        catch (Exception problem) when (problem
            is IOException or UnauthorizedAccessException or ArgumentException or PackageException)
        {
            throw new CliException($"{file} could not be written: {problem.Message}");
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>Only what a package is known to need, since an author's folder may hold secrets for tests.</summary>
    private static Func<string, bool> Belongs(NodePackage package)
    {
        var (manifest, files) = (package.Manifest, package.Files);
        HashSet<string?> named =
        [
            PackageManifest.FileName,
            manifest.Icon,
            .. manifest.Nodes,
            .. manifest.Credentials,
            .. Phrasebook.Locate(files, manifest.Translations).Select(found => found.File),
            .. package.Descriptions.SelectMany(node => files.Under(NodeAssets.FolderOf(node))),
            .. package.Descriptions.Select(package.Assets.OwnIconOf),
        ];
        var code = manifest.Assembly is { } assembly ? PackagePath.FolderOf(assembly) : null;
        return path => named.Contains(path)
            || Notices.Contains(path.Split('.', '-')[0], StringComparer.OrdinalIgnoreCase)
            || (code is not null && path.StartsWith(code, StringComparison.Ordinal) && IsCode(path));
    }

    private static bool IsCode(string path) =>
        Path.GetExtension(path) is ".dll" or ".pdb" or ".so" or ".dylib" || path.Split('/').Contains("runtimes");
}
