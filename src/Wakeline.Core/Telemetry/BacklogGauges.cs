using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using Wakeline.Core.Overview;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Telemetry;

/// <summary>Shows what the poller has sampled. It makes no query, so an export never waits for the database.</summary>
internal sealed class BacklogGauges(Sampler sampler, IMeterFactory meters) : IHostedService
{
    // Azure moves the poller between instances. The one that it left must not go on showing the backlog of that time.
    private static readonly TimeSpan LongestShown = TimeSpan.FromMinutes(2);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        var meter = meters.Create(Tracing.Name);
        meter.CreateObservableGauge(
            "wakeline.command.backlog",
            () => Observe(sample => sample.Backlog),
            "{command}",
            "Commands that wait to be claimed, in the whole installation.");
        meter.CreateObservableGauge(
            "wakeline.command.oldest_age",
            () => Observe(sample => sample.OldestSeconds),
            "s",
            "The age of the oldest command that waits to be claimed.");
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private IEnumerable<Measurement<double>> Observe(Func<Sample, double> read) =>
        sampler.Latest is { } sample && sample.Age < LongestShown ? [new(read(sample))] : [];
}
