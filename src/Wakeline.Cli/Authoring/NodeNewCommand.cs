using System.CommandLine;
using System.Text.Json;
using Wakeline.Cli.Workflows;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Authoring;

/// <summary><c>wakeline node new</c>.</summary>
internal static class NodeNewCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME") { Description = "The package's name, such as @acme/nodes." };
        var node = new Option<string>("--node")
        {
            Description = "The name of its first node.",
            HelpName = "NAME",
            DefaultValueFactory = _ => "greet",
        };
        var folder = new Option<string>("--out")
        {
            Description = "A new or empty folder. By default, it is named after the package.",
            HelpName = "DIR",
        };
        var json = new Option<bool>("--json") { Description = "Print what was made as one JSON document." };
        var command = new Command("new", "Start a C# node package, with a test.") { name, node, folder, json };
        command.SetAction(call =>
            Run(call.GetRequiredValue(name), call.GetRequiredValue(node), call.GetValue(folder), call.GetValue(json)));
        return command;
    }

    private static int Run(string typed, string node, string? given, bool json)
    {
        // As with dotnet new, people write MyNodes.
        var name = PackageManifest.IsName(typed) || !typed.All(char.IsAsciiLetterOrDigit)
            ? typed
            : JsonNamingPolicy.KebabCaseLower.ConvertName(typed);
        if (!PackageManifest.IsName(name))
        {
            throw CliException.WrongCall($"A package cannot be named \"{name}\". {PackageManifest.NameRule}");
        }

        if (!NodePackage.IsNodeName(node))
        {
            throw CliException.WrongCall(
                $"A node cannot be named \"{node}\". Use letters, digits, dashes and underscores, as in sendInvoice.");
        }

        var folder = given ?? typed.TrimStart('@').Replace('/', '-');
        var files = Write(new ProjectTemplate(name, node), folder);
        if (json)
        {
            JsonOutput.Print(writer =>
            {
                writer.WriteString("path", folder);
                writer.WriteString("type", $"{name}.{node}");
                PackageFindings.Write(writer, "files", files);
            });
        }
        else
        {
            Console.WriteLine($"Made {folder}, with the node {name}.{node}. In that folder:\n");
            Console.WriteLine("  dotnet test\n  wakeline node pack");
        }

        return ExitCode.Done;
    }

    private static List<string> Write(ProjectTemplate template, string folder)
    {
        try
        {
            var present = Directory.Exists(folder) ? Directory.EnumerateFileSystemEntries(folder) : [];
            return present.All(entry => Path.GetFileName(entry) is ".git" or ".DS_Store")
                ? template.WriteTo(folder)
                : throw CliException.WrongCall($"{folder} is not empty. Name another folder with --out.");
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CliException.WrongCall($"The folder {folder} cannot be written: {problem.Message}");
        }
    }
}
