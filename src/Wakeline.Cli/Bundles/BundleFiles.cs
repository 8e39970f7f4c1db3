using Wakeline.Cli.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Bundles;

/// <summary>The workflows in a file or a folder, matched with what the folder's manifest says of them.</summary>
internal sealed class BundleFiles
{
    private readonly Dictionary<string, ManifestEntry> _entries = [];

    public BundleFiles(string path)
    {
        try
        {
            foreach (var file in Directory.Exists(path) ? Survey(path) : [path])
            {
                Read(file);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Refuse(path, ProblemCode.Unreadable, error.Message);
        }

        if (Members.Count == 0 && Problems.Count == 0)
        {
            Refuse(path, ProblemCode.Unreadable, "The folder has no workflows. Put their .json files in it.");
        }
    }

    public List<Member> Members { get; } = [];

    public bool HasManifest { get; private set; }

    /// <summary>What is wrong with files rather than with workflows.</summary>
    public List<(string Path, Problem Problem)> Problems { get; } = [];

    private static IEnumerable<string> JsonFilesIn(string folder) => Directory
        .EnumerateFiles(folder, "*.json", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
        .Order(StringComparer.Ordinal);

    private static bool HoldsWorkflows(string file) => File.ReadAllText(file).Contains("\"nodes\"");

    private List<string> Survey(string folder)
    {
        var manifests = Manifest.FileNames.Select(name => Path.Combine(folder, name)).Where(File.Exists).ToList();
        var (files, inner) = (JsonFilesIn(folder).Except(manifests).ToList(), Path.Combine(folder, "workflows"));
        if (Directory.Exists(inner))
        {
            // The outer folder is then a project's, and has other JSON files too.
            files = [.. files.Where(HoldsWorkflows), .. JsonFilesIn(inner)];
        }

        if (manifests is [var first, var second, ..])
        {
            Refuse(second, ProblemCode.Unreadable, $"{first} is a manifest too. Keep one of them.");
        }
        else if (manifests is [var manifest])
        {
            ReadManifest(manifest, folder, files);
        }

        return [.. files.DistinctBy(Path.GetFullPath)];
    }

    private void ReadManifest(string manifest, string folder, List<string> files)
    {
        try
        {
            foreach (var entry in Manifest.Read(manifest))
            {
                var file = entry.File is { } given
                    ? Path.Combine(folder, given)
                    : files.Find(file => Path.GetFileNameWithoutExtension(file) == entry.TemplateId);
                if (!File.Exists(file))
                {
                    var name = entry.File ?? $"{entry.TemplateId}.json";
                    Refuse(manifest, BundleRules.References, $"\"{entry.TemplateId}\" has no file. Add {name}.");
                }
                else if (_entries.TryAdd(Path.GetFullPath(file), entry))
                {
                    files.Add(file);
                }
                else
                {
                    Refuse(manifest, BundleRules.Duplicate, $"Two entries are about {file}. Keep one of them.");
                }
            }

            HasManifest = true;
        }
        catch (WorkflowFormatException error)
        {
            Refuse(manifest, ProblemCode.Unreadable, error.Message);
        }
    }

    private void Read(string file)
    {
        try
        {
            var workflows = WorkflowFiles.ReadAll(file);
            var stem = Path.GetFileNameWithoutExtension(file);
            var entry = _entries.GetValueOrDefault(Path.GetFullPath(file));
            Members.AddRange(workflows switch
            {
                [var only] => [new Member(file, entry?.TemplateId ?? stem, only, entry)],
                _ when entry is null => workflows.Select((each, index) =>
                    new Member(file, each.Id ?? $"{stem}-{each.Name ?? $"{index + 1}"}", each, entry: null)),
                _ => throw new WorkflowFormatException("A file that the manifest names must hold one workflow only."),
            });
        }
        catch (WorkflowFormatException error)
        {
            Refuse(file, ProblemCode.Unreadable, error.Message);
        }
    }

    private void Refuse(string path, string code, string message) =>
        Problems.Add((path, Problem.Refusal(code, message.Replace($"{path}: ", ""))));
}
