using System.CommandLine;

namespace Wakeline.Cli.Authoring;

/// <summary><c>wakeline node</c>.</summary>
internal static class NodeCommand
{
    public static Command Create() => new("node", "Make, check and pack node packages.")
    {
        NodeNewCommand.Create(),
        NodeCheckCommand.Create(),
        NodePackCommand.Create(),
    };
}
