using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Items;

namespace Wakeline.Cli.Workflows;

/// <summary>
/// Reads the files named on the command line. Every failure is a <see cref="WorkflowFormatException"/>.
/// </summary>
internal static class WorkflowFiles
{
    public static IReadOnlyList<Workflow> ReadAll(string path) =>
        Read(path, Limits.WorkflowFileBytes, Workflow.ReadAll);

    public static Workflow ReadOne(string path) => ReadAll(path) switch
    {
        [var only] => only,
        var several => throw new WorkflowFormatException(
            $"{path}: The file holds {several.Count} workflows. Save the one to run in a file of its own."),
    };

    public static IReadOnlyList<Item> ReadItems(string path) => Read(path, Limits.InputFileBytes, json =>
        ItemJson.ReadLoosely(json).ConvertAll(item => item with { Links = [] }));

    public static T Read<T>(string path, int maxBytes, Func<JsonNode?, T> interpret) =>
        Open(path, file => interpret(JsonFile.Read(file, maxBytes)));

    public static T Open<T>(string path, Func<Stream, T> read)
    {
        try
        {
            using var file = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            return read(file);
        }
        catch (Exception error) when (Explain(path, error) is { } cause)
        {
            throw new WorkflowFormatException($"{path}: {cause}", error);
        }
    }

    private static string? Explain(string path, Exception error) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
        UnauthorizedAccessException when Directory.Exists(path) => "This is a folder. Name the files in it.",
        WorkflowFormatException or IOException or UnauthorizedAccessException => error.Message,
        FormatException => $"In this file, {error.Message}.",
        _ => null,
    };
}
