using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Bundles;

/// <summary>What a manifest says about one workflow.</summary>
/// <param name="TemplateId">The name by which placeholders and <c>calledBy</c> refer to it.</param>
internal sealed record ManifestEntry(string TemplateId)
{
    public string? File { get; init; }

    public string? Id { get; init; }

    public string? Name { get; init; }

    public IReadOnlyList<string> Integrations { get; init; } = [];

    public bool IsSubWorkflow { get; init; }

    /// <summary>The names in its <c>inputSchema</c>, or null if it has none.</summary>
    public IReadOnlyList<string>? Inputs { get; init; }

    public IReadOnlyList<string> CalledBy { get; init; } = [];
}

/// <summary>Reads a bundle's manifest. Every failure is a <see cref="WorkflowFormatException"/>.</summary>
internal static class Manifest
{
    private const int MaxBytes = 1024 * 1024;

    public static IReadOnlyList<string> FileNames { get; } = ["manifest.json", "manifest.yaml", "manifest.yml"];

    public static IReadOnlyList<ManifestEntry> Read(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            var json = Path.GetExtension(path) == ".json"
                ? JsonFile.Read(file, MaxBytes)
                : YamlFile.Read(file, MaxBytes);
            return json is JsonObject root && root["workflows"] is JsonArray entries
                ? [.. entries.Select((entry, index) => ReadEntry(Fields.Of(entry, $"workflows[{index}]")))]
                : throw new WorkflowFormatException("A manifest is an object with a list named \"workflows\".");
        }
        catch (Exception error) when (error is WorkflowFormatException or IOException or UnauthorizedAccessException)
        {
            throw new WorkflowFormatException($"{path}: {error.Message}", error);
        }
    }

    private static ManifestEntry ReadEntry(Fields entry)
    {
        var triggers = Objects(entry, "triggers").Where(trigger => trigger.Text("type") == "subworkflow").ToList();
        var call = triggers is [var trigger, ..] ? trigger : entry;
        return new ManifestEntry(entry.RequiredText("workflowTemplateId"))
        {
            File = entry.Text("file"),
            Id = entry.Text("workflowId"),
            Name = entry.Text("workflowName"),
            Integrations = Texts(entry, "integrationUids"),
            IsSubWorkflow = triggers.Count > 0 || entry.Array("calledBy").Count > 0,
            Inputs = call.Json["inputSchema"] is null
                ? null
                : [.. Objects(call, "inputSchema").Select(input => input.RequiredText("name"))],
            CalledBy = Texts(call, "calledBy"),
        };
    }

    private static IEnumerable<Fields> Objects(Fields owner, string name) =>
        owner.Array(name).Select((element, index) => Fields.Of(element, $"{owner.PathOf(name)}[{index}]"));

    private static List<string> Texts(Fields owner, string name) => [.. owner.Array(name).Select(Js.ToTextOrJson)];
}
