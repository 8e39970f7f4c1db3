using System.CommandLine;

namespace Wakeline.Cli.Authoring;

/// <summary><c>wakeline node</c>.</summary>
internal static class NodeCommand
{
    public static Command Create() => new("node", "Make, generate, check and pack node packages.")
    {
        NodeNewCommand.Create(),
        Generating.GenerateCommand.Create(),
        NodeCheckCommand.Create(),
        NodePackCommand.Create(),
    };
}
