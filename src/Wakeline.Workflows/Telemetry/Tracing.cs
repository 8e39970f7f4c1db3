using System.Diagnostics;

namespace Wakeline.Workflows.Telemetry;

/// <summary>
/// Wakeline's spans. While nobody listens, each is null. They carry names and ids, and never a payload or an error's
/// message, which may quote one.
/// </summary>
internal static class Tracing
{
    public const string Name = "Wakeline";

    private static readonly ActivitySource Source = new(Name);

    public static bool IsOn => Source.HasListeners();

    /// <summary>The <c>traceparent</c> of the span under way, to be stored with work that is done later.</summary>
    public static string? Current => IsOn && Activity.Current is { } span && span.Source == Source ? span.Id : null;

    /// <summary>Starts a span below the one under way, if there is one.</summary>
    public static Activity? StartChild(string name, ActivityKind kind = ActivityKind.Internal) =>
        Current is null ? null : Source.StartActivity(name, kind);

    /// <summary>Starts a span below a <c>traceparent</c>. If that is missing or malformed, it starts a trace.</summary>
    public static Activity? Start(string name, ActivityKind kind, string? parent, string? link = null) =>
        Start(name, kind, parent, link, startedAt: default);

    /// <summary>
    /// A span of something that has just ended, which does not become the one under way. It is exported when it is
    /// stopped, so it can wait for a commit and be forgotten without one.
    /// </summary>
    public static Activity? Past(string name, ActivityKind kind, string? parent, TimeSpan length, string? link = null)
    {
        var (current, now) = (Activity.Current, DateTime.UtcNow);

        // Plain SQL can store any time in a row, and two clocks can disagree.
        var isPlausible = length > TimeSpan.Zero && length < now - DateTime.UnixEpoch;
        var span = Start(name, kind, parent, link, isPlausible ? now - length : now);
        Activity.Current = current is { IsStopped: false } ? current : null;
        return span?.SetEndTime(now);
    }

    public static void Fail(this Activity span, string errorType) =>
        span.SetStatus(ActivityStatusCode.Error).SetTag("error.type", errorType);

    private static Activity? Start(
        string name, ActivityKind kind, string? parent, string? link, DateTimeOffset startedAt)
    {
        if (!IsOn)
        {
            return null;
        }

        // Background work inherits the span of whichever request happened to wake it, which is not its parent.
        Activity.Current = null;
        ActivityLink[]? links = Parse(link) is { } linked ? [new(linked)] : null;
        return Source.StartActivity(name, kind, Parse(parent) ?? default, tags: null, links, startedAt);
    }

    private static ActivityContext? Parse(string? traceParent) =>
        ActivityContext.TryParse(traceParent, traceState: null, isRemote: true, out var context) ? context : null;
}
