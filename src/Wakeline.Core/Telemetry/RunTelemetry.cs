using System.Diagnostics;
using System.Diagnostics.Metrics;
using Wakeline.Core.Executions;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Telemetry;

/// <summary>
/// The spans and measurements of executions. A span covers one stretch on one instance, up to the end or a wait, since
/// no span outlives its process.
/// </summary>
internal static class RunTelemetry
{
    private const string Outcome = "wakeline.outcome";

    private static readonly Label Workflows = new("wakeline.workflow.id");

    private static readonly Histogram<double> Duration = Metering.Seconds(
        "wakeline.execution.duration", "From when an execution is stored until it has ended, with its waits.");

    public static Activity? Start(string? parent, string workflowId, string mode) =>
        Tracing.Start("run", ActivityKind.Internal, parent)?
            .SetTag(Workflows.Name, workflowId)
            .SetTag("wakeline.execution.mode", mode)
            .SetTag(Outcome, "interrupted");

    public static Activity Identify(this Activity span, long executionId, WorkflowVersion? version)
    {
        span.DisplayName = version is null ? "run" : $"run {version.Compiled.Definition.Name ?? version.WorkflowId}";
        return span.SetTag("wakeline.execution.id", $"{executionId}");
    }

    public static void Rest(this Activity span, RunStatus status)
    {
        span.SetTag(Outcome, Json.Name(status));
        if (status == RunStatus.Error)
        {
            span.Fail("workflow_failed");
        }
    }

    /// <summary>The span below which a node's commands, sub-workflows or children go on.</summary>
    public static Activity? StartErrand(Errand errand, RunState state) => Tracing.Start(
        errand switch { SendCommands => "send commands", CallWorkflows => "call workflows", _ => "fan out" },
        ActivityKind.Producer,
        state.TraceParent ?? Tracing.Current);

    public static void Ended(string workflowId, ExecutionStatus status, TimeSpan length)
    {
        if (Duration.Enabled)
        {
            Duration.Record(length.TotalSeconds, Workflows.Of(workflowId), new(Outcome, Json.Name(status)));
        }
    }
}
