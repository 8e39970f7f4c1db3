using Wakeline.Cli.Up;
using Wakeline.Core;
using Wakeline.Workflows;

namespace Wakeline.Cli.Workflows;

/// <summary>What a workflow can reach when it runs with no server.</summary>
internal static class LocalHost
{
    public static WorkflowHost Create(NodeSettings settings) =>
        settings.CreateHost(settings.PublicUrl ?? new Uri($"http://127.0.0.1:{UpCommand.DefaultPort}/")) with
        {
            Log = (node, line) => Console.Error.WriteLine($"[{node}] {line}"),
        };
}
