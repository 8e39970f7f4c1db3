using System.CommandLine;
using Wakeline.Cli.Workflows;

namespace Wakeline.Cli.Authoring;

/// <summary><c>wakeline node pack</c>.</summary>
internal static class NodePackCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("PATH")
        {
            Description = "A package's folder, or a C# project, which is built.",
            DefaultValueFactory = _ => ".",
        };
        var folder = new Option<string>("--out")
        {
            Description = "Where to write NAME-VERSION.zip.",
            HelpName = "DIR",
            DefaultValueFactory = _ => ".",
        };
        var json = new Option<bool>("--json") { Description = "Print the file and the findings as one JSON document." };
        var command = new Command("pack", "Check a node package, and write it as an archive.") { path, folder, json };
        command.SetAction((call, cancel) =>
            RunAsync(call.GetRequiredValue(path), call.GetRequiredValue(folder), call.GetValue(json), cancel));
        return command;
    }

    private static async Task<int> RunAsync(string path, string folder, bool json, CancellationToken cancel)
    {
        using var source = await PackageSource.OpenAsync(path, cancel);
        var exitCode = PackageFindings.ExitCodeOf(source.Report);
        var file = exitCode == ExitCode.Done ? PackageArchive.Write(source.Package!, folder) : null;
        if (json)
        {
            JsonOutput.Print(writer =>
            {
                writer.WriteString("file", file);
                PackageFindings.Write(writer, "package", source.Report);
            });
            return exitCode;
        }

        if (source.Report.Problems.Count > 0)
        {
            PackageFindings.Print(Console.Error, source.Report);
        }

        (file is null ? Console.Error : Console.Out).WriteLine(file ?? "Nothing was packed.");
        return exitCode;
    }
}
