using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Workflows;

/// <summary>The file of <c>wakeline run --credentials</c>.</summary>
internal static class LocalCredentials
{
    public static WorkflowHost Equip(WorkflowHost host, string? path, NodeCatalog catalog) => path is null
        ? host with
        {
            FindCredential = (wanted, _) => throw new NodeException(
                $"The node needs the credential \"{wanted.Name ?? wanted.Id}\" of type {wanted.Type}. Give a file "
                + "that has it with --credentials."),
        }
        : WorkflowFiles.Read(
            path,
            Limits.WorkflowFileBytes,
            json => new CredentialFile(json, catalog, changed => Save(path, changed))).Equip(host);

    /// <summary>The refresh token in the file has just stopped working, so the file gets the new one.</summary>
    private static void Save(string path, JsonNode document)
    {
        try
        {
            var file = path == "-" ? null : File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;

            // A pipe has no length.
            Replace(
                file is not null && new FileInfo(file).Length > 0 ? file : throw new IOException("It is not a file."),
                Encoding.UTF8.GetBytes(Js.Stringify(document, indent: 2) + "\n"));
            Console.Error.WriteLine($"note: A provider replaced a refresh token, and {path} now has the new one.");
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(
                $"warning: A provider replaced a refresh token, and {path} could not take the new one, so the "
                + $"credential must be connected again. {problem.Message}");
        }
    }

    private static void Replace(string file, byte[] content)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = File.GetUnixFileMode(file);
        }

        var draft = $"{file}.{Path.GetRandomFileName()}";
        using (var stream = new FileStream(draft, options))
        {
            stream.Write(content);
            stream.Flush(flushToDisk: true);
        }

        File.Move(draft, file, overwrite: true);
    }
}
