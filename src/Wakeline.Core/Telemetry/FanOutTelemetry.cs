using System.Diagnostics;
using System.Diagnostics.Metrics;
using Wakeline.Core.Database;
using Wakeline.Core.FanOuts;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Telemetry;

internal static class FanOutTelemetry
{
    private static readonly Histogram<double> Duration =
        Metering.Seconds("wakeline.fanout.duration", "From the start of a fan-out, or of its retry, until its join.");

    /// <summary>Returns the <c>traceparent</c> for its notification.</summary>
    public static string? Joined(Session transaction, FanOut ended)
    {
        var length = ended.Now - ended.Deadline.AddSeconds(-ended.TimeoutSeconds);
        var outcome = new KeyValuePair<string, object?>("wakeline.outcome", Json.Name(ended.State));
        var span = Tracing.Past("join", ActivityKind.Internal, ended.TraceParent, length)?
            .SetTag("wakeline.fanout.id", $"{ended.Id}")
            .SetTag("wakeline.fanout.total", ended.Total)
            .SetTag("wakeline.fanout.failed", ended.Failed)
            .SetTag(outcome.Key, outcome.Value);
        if (ended.State == FanOutState.Error)
        {
            span?.Fail("fanout_failed");
        }

        transaction.AfterCommit(() =>
        {
            Duration.Record(length.TotalSeconds, outcome);
            span?.Stop();
        });
        return span?.Id;
    }
}
