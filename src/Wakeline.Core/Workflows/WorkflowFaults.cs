using Wakeline.Workflows.Compiling;

namespace Wakeline.Core.Workflows;

internal static class WorkflowFaults
{
    /// <summary>A refusal that lists why, in its message and as <c>wakeline check</c> would.</summary>
    public static RefusalException Refuse(string workflowId, string verb, IReadOnlyList<Problem> problems)
    {
        var message = $"The workflow \"{workflowId}\" cannot be {verb}. {string.Join(' ', problems)}";
        return new RefusalException(Refusal.NotAllowed, "not_runnable", message) { Problems = List(problems) };
    }

    public static object[] List(IEnumerable<Problem> problems) =>
        [.. problems.Select(one => new { one.Severity, one.Code, one.Node, one.Parameter, one.Message })];
}
