using System.Diagnostics.Metrics;

namespace Wakeline.Workflows.Telemetry;

/// <summary>Wakeline's meter. Ask an instrument whether it is enabled before working out what to record.</summary>
internal static class Metering
{
    public static readonly Meter Meter = new(Tracing.Name);

    // From a node that sets a field to a run that sleeps for a day.
    private static readonly InstrumentAdvice<double> Buckets = new()
    {
        HistogramBucketBoundaries =
            [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 1800, 3600, 86_400],
    };

    public static Histogram<double> Seconds(string name, string description) =>
        Meter.CreateHistogram(name, "s", description, tags: null, Buckets);
}
