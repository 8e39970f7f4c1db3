using System.Diagnostics;
using System.Diagnostics.Metrics;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Timers;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Telemetry;

internal static class TimerTelemetry
{
    private static readonly Histogram<double> Lateness =
        Metering.Seconds("wakeline.timer.lateness", "From a timer's slot until it has fired.");

    /// <summary>The plan's commands, each below a span of its firing.</summary>
    public static IEnumerable<NewCommand> Fired(Session transaction, FiringPlan plan) =>
        Tracing.IsOn || Lateness.Enabled
            ? plan.Commands.Zip(plan.Firings, (command, firing) =>
                command with { TraceParent = Fired(transaction, plan.After, firing) })
            : plan.Commands;

    private static string? Fired(Session transaction, Timers.Timer timer, Firing firing)
    {
        // A timer that repeats would make one trace without end, so each firing has its own, linked to the setter's.
        var (parent, link) = timer is { Every: null, Cron: null }
            ? (timer.TraceParent, Tracing.Current)
            : (Tracing.Current, timer.TraceParent);
        var lateness = firing.FiredAt - firing.DueAt;
        var span = Tracing.Past("fire timer", ActivityKind.Producer, parent, lateness, link)?
            .SetTag("wakeline.timer.id", $"{timer.Id}")
            .SetTag("wakeline.timer.fire", firing.Fire);
        transaction.AfterCommit(() =>
        {
            // One that was fired by hand had no slot to be late for.
            if (lateness > TimeSpan.Zero)
            {
                Lateness.Record(lateness.TotalSeconds);
            }

            span?.Stop();
        });
        return span?.Id;
    }
}
