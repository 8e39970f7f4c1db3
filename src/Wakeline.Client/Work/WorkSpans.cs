using System.Diagnostics;

namespace Wakeline.Client;

/// <summary>The spans in which a worker does commands. While nobody listens, each is null.</summary>
internal static class WorkSpans
{
    private static readonly ActivitySource Source = new("Wakeline.Client");

    public static Activity? Start(Command command)
    {
        if (!Source.HasListeners())
        {
            return null;
        }

        ActivityContext.TryParse(command.TraceParent, traceState: null, isRemote: true, out var parent);
        return Source.StartActivity($"process {command.Channel}", ActivityKind.Consumer, parent)?
            .SetTag("wakeline.command.id", $"{command.Id}")
            .SetTag("wakeline.channel", command.Channel)
            .SetTag("wakeline.command.attempt", command.Attempt);
    }

    public static void Fail(this Activity span, Exception problem) =>
        span.SetStatus(ActivityStatusCode.Error).SetTag("error.type", problem.GetType().Name);
}
