using System.Text.Json.Nodes;
using Wakeline.Cli.Bundles;
using Wakeline.Client;
using Wakeline.Workflows;
using Command = System.CommandLine.Command;

namespace Wakeline.Cli.Remote;

/// <summary><c>wakeline export</c>.</summary>
internal static class ExportCommand
{
    // What the server keeps about a workflow changes by itself, and would make every export differ from the last.
    private static readonly string[] ServersOwn = ["createdAt", "updatedAt", "staticData"];

    public static Command Create()
    {
        var folder = Inputs.Argument("DIR", "The folder to write to. Files of the same names are replaced.");
        var export = new Command("export", "Write each workflow's latest version to a file.") { folder };
        return export.Shows(async (call, client, cancel) =>
        {
            var workflows = await client.Workflows.ListAsync(cancel).AllAsync();
            var directory = call.GetRequiredValue(folder);

            // Many file systems take two names that differ only in case for one.
            var alike = workflows.ToLookup(workflow => workflow.Id, StringComparer.OrdinalIgnoreCase);
            var written = workflows.ConvertAll(workflow =>
            {
                var name = alike[workflow.Id].Count() > 1 ? SafeName.Hashed(workflow.Id) : SafeName.For(workflow.Id);
                return new { workflow.Id, workflow.Name, Path = Write(workflow, directory, $"{name}.json") };
            });
            var lines = written.Select(each => $"{each.Path} ({each.Name})").DefaultIfEmpty("There are no workflows.");
            return new Shown(new { data = written }, string.Join('\n', lines));
        });
    }

    private static string Write(SavedWorkflow workflow, string folder, string fileName)
    {
        var json = new JsonObject { ["id"] = workflow.Id, ["name"] = workflow.Name };
        foreach (var (name, value) in workflow.Fields.ExceptBy(ServersOwn, field => field.Key))
        {
            json[name] = Js.Parse(value.GetRawText());
        }

        var path = Path.Combine(folder, fileName);
        try
        {
            Directory.CreateDirectory(folder);
            File.WriteAllText(path, Js.Stringify(json, indent: 2) + "\n");
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CliException($"{path} cannot be written: {error.Message}");
        }
    }
}
