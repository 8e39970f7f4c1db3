using System.Diagnostics;
using System.Diagnostics.Metrics;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Telemetry;

/// <summary>The span and the measurements of one run of a node, or of one use of a sub-node.</summary>
internal sealed class NodeTelemetry
{
    private static readonly Label NodeType = new("wakeline.node.type");

    private static readonly Histogram<double> Duration =
        Metering.Seconds("wakeline.node.duration", "How long nodes work, with their retries and without their waits.");

    private static readonly Counter<long> Retries = Metering.Meter.CreateCounter<long>(
        "wakeline.node.retries", "{retry}", "Tries that nodes make after a failed one.");

    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly NodeScope _scope;
    private readonly Activity? _span;
    private readonly int _earlierTries;

    private NodeTelemetry(NodeScope scope)
    {
        (_scope, _earlierTries) = (scope, scope.State.FailedTries);
        _span = Tracing.StartChild(scope.NodeName)?
            .SetTag("wakeline.node.name", scope.NodeName)
            .SetTag(NodeType.Name, scope.Node.Definition.Type);
        scope.State.TraceParent = Tracing.Current;
    }

    public static bool IsOn => Tracing.IsOn || Duration.Enabled;

    public static NodeTelemetry? Begin(NodeScope scope) => IsOn ? new NodeTelemetry(scope) : null;

    public void End(NodeOutcome outcome)
    {
        _span?.SetTag("wakeline.node.items", outcome.Output?.Outputs.Sum(items => items.Count));
        End(outcome.Output?.Suspension is null ? "success" : "waiting", outcome.Failure);
    }

    /// <summary>The node was broken off: by a stop, by a timeout, or because one of its tools must wait.</summary>
    public void Interrupt() => End("interrupted", failure: null);

    public void End(Exception? failure) => End("success", failure);

    private void End(string unlessFailed, Exception? failure)
    {
        var (length, retries) = (Stopwatch.GetElapsedTime(_began), _scope.State.FailedTries - _earlierTries);
        var outcome = new KeyValuePair<string, object?>("wakeline.outcome", failure is null ? unlessFailed : "error");
        _span?.SetEndTime(_span.StartTimeUtc + length)
            .SetTag(outcome.Key, outcome.Value)
            .SetTag("wakeline.node.retries", retries > 0 ? retries : null);
        if (failure is not null)
        {
            _span?.Fail(failure.GetType().Name);
        }

        void Publish()
        {
            var type = NodeType.Of(_scope.Node.Definition.Type);
            Duration.Record(length.TotalSeconds, type, outcome);
            if (retries > 0)
            {
                Retries.Add(retries, type);
            }

            _span?.Stop();
        }

        if (_scope.Host.HoldBack is { } holdBack)
        {
            holdBack(Publish);
        }
        else
        {
            Publish();
        }
    }
}
