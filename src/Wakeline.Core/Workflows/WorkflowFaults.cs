using Wakeline.Workflows.Compiling;

namespace Wakeline.Core.Workflows;

internal static class WorkflowFaults
{
    /// <summary>A refusal that lists why, in its message and as <c>wakeline check</c> would.</summary>
    public static RefusalException Refuse(string workflowId, string verb, IReadOnlyList<Problem> problems) =>
        new(Refusal.NotAllowed, "not_runnable", $"The workflow \"{workflowId}\" cannot be {verb}. {string.Join(' ', problems)}")
        {
            Problems = [.. problems.Select(one => new { one.Severity, one.Code, one.Node, one.Parameter, one.Message })],
        };
}
