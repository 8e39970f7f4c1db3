using System.CommandLine;
using Wakeline.Cli.Workflows;
using Wakeline.Core.NodeTypes;

namespace Wakeline.Cli.Authoring;

/// <summary><c>wakeline node check</c>.</summary>
internal static class NodeCheckCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Packages, as folders or archives, or C# projects, which are built. Their code is run.",
            DefaultValueFactory = _ => ["."],
        };
        var json = new Option<bool>("--json") { Description = "Print the findings as one JSON document." };
        var command = new Command("check", "Say whether node packages load, and what is wrong.") { paths, json };
        command.SetAction((call, cancel) => RunAsync(call.GetRequiredValue(paths), call.GetValue(json), cancel));
        return command;
    }

    private static async Task<int> RunAsync(string[] paths, bool json, CancellationToken cancel)
    {
        var reports = new List<PackageReport>();
        foreach (var path in paths)
        {
            using var source = await PackageSource.OpenAsync(path, cancel);
            reports.Add(source.Report);
        }

        if (json)
        {
            JsonOutput.Print(writer => PackageFindings.Write(writer, "packages", reports));
        }
        else
        {
            reports.ForEach(report => PackageFindings.Print(Console.Out, report));
        }

        return reports.Max(PackageFindings.ExitCodeOf);
    }
}
