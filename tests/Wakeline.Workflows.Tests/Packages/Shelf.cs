using System.IO.Compression;
using Wakeline.Workflows.Packages;

namespace Wakeline.Workflows.Tests.Packages;

/// <summary>A folder of packages that a test fills. JSON is written with single quotes.</summary>
internal sealed class Shelf : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("wakeline-test-");

    public string Folder => _root.FullName;

    /// <summary>The files of a package with one declarative node, <c>ping</c>.</summary>
    public static Dictionary<string, string> Package(
        string name, string version = "1.0.0", string sdk = "^1.0.0", string node = "", string manifest = "") => new()
        {
            [PackageManifest.FileName] = $$"""
                {'name': '{{name}}', 'version': '{{version}}', 'sdk': '{{sdk}}', 'description': 'Pings.',
                 'nodes': ['nodes/ping.json'], {{manifest}} }
                """,
            ["nodes/ping.json"] = $$"""
                {'name': 'ping', 'description': 'Pings.', 'requestDefaults': {'url': 'http://ping.test/'}, {{node}} }
                """,
        };

    public string Put(string place, Dictionary<string, string> files)
    {
        foreach (var (path, text) in files)
        {
            var file = new FileInfo(Path.Combine(Folder, place, path));
            file.Directory!.Create();
            File.WriteAllText(file.FullName, text.Replace('\'', '"'));
        }

        return Path.Combine(Folder, place);
    }

    public string Zip(string name, IEnumerable<KeyValuePair<string, string>> files, Action<ZipArchive>? more = null)
    {
        using var archive = ZipFile.Open(Path.Combine(Folder, name), ZipArchiveMode.Create);
        foreach (var (path, text) in files)
        {
            using var entry = new StreamWriter(archive.CreateEntry(path).Open());
            entry.Write(text.Replace('\'', '"'));
        }

        more?.Invoke(archive);
        return Path.Combine(Folder, name);
    }

    public NodeLibrary Load(params Node[] builtIn) => new(new(builtIn), FoundPackage.In(Folder, isBundled: false));

    public void Dispose() => _root.Delete(recursive: true);
}
