using System.Security.Cryptography;
using System.Text;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>
/// Writes a generated package. A record of each file's hash tells the generator's own work, which it may replace, from
/// anyone else's.
/// </summary>
internal static class OutputFolder
{
    public const string RecordFile = ".wakeline-generated";

    /// <param name="folder">A folder that is missing, empty, or was written by this before.</param>
    /// <param name="files">The text of each file by its path.</param>
    /// <param name="force">Whether files that were edited since are replaced too.</param>
    /// <exception cref="CliException">It would lose someone's work, in which case nothing is written.</exception>
    public static void Write(string folder, IReadOnlyDictionary<string, string> files, bool force)
    {
        try
        {
            var earlier = ReadRecord(folder);
            var touched = files.Keys.Union(earlier.Keys).ToList();
            touched.RemoveAll(path => !File.Exists(Path.Combine(folder, path)));
            var edited = touched.FindAll(
                path => HashOf(File.ReadAllText(Path.Combine(folder, path))) != earlier.GetValueOrDefault(path));
            if (edited.Count > 0 && !force)
            {
                throw new CliException(
                    $"In {folder}, these were edited since they were generated: {string.Join(", ", edited)}. Choose "
                    + "another folder, or add --force to replace them.");
            }

            touched.ForEach(path => File.Delete(Path.Combine(folder, path)));
            var record = string.Concat(files.Select(file => $"{HashOf(file.Value)}  {file.Key}\n"));
            foreach (var (path, text) in files.Prepend(new(RecordFile, record)))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(Path.Combine(folder, path)))!);
                File.WriteAllText(Path.Combine(folder, path), text);
            }
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CliException($"The package cannot be written to \"{folder}\". {problem.Message}");
        }
    }

    /// <summary>Git may change line endings, and that is no edit.</summary>
    private static string HashOf(string text) => Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes(text.Replace("\r\n", "\n", StringComparison.Ordinal))));

    private static Dictionary<string, string> ReadRecord(string folder)
    {
        var (path, hashes) = (Path.Combine(folder, RecordFile), new Dictionary<string, string>());
        if (File.Exists(path))
        {
            foreach (var line in File.ReadLines(path))
            {
                if (line.Split("  ", 2) is [var hash, var file] && PackagePath.Normalize(file) is { } inside)
                {
                    hashes[inside] = hash;
                }
            }
        }
        else if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder)
            .Any(entry => !PackagePath.IsClutter(Path.GetFileName(entry)))))
        {
            throw new CliException($"{folder} holds something that was not generated. Choose a new or empty folder.");
        }

        return hashes;
    }
}
