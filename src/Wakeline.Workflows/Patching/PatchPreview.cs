using System.Text.Json.Nodes;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>The answer to a dry run.</summary>
internal static class PatchPreview
{
    public static JsonObject Of(Workflow before, Workflow after, NodeCatalog catalog)
    {
        using var compiled = new CompiledWorkflow(after, catalog);
        return new JsonObject
        {
            ["dryRun"] = true,
            ["changes"] = WorkflowDifference.Between(before, after),
            ["problems"] = new JsonArray([.. compiled.Problems.Select(Show)]),
            ["workflow"] = after.ToJson(),
        };
    }

    private static JsonObject Show(Problem problem) => new()
    {
        ["severity"] = problem.Severity == Severity.Error ? "error" : "warning",
        ["code"] = problem.Code,
        ["node"] = problem.Node,
        ["parameter"] = problem.Parameter,
        ["message"] = problem.Message,
    };
}
