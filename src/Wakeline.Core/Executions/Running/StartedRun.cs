using Wakeline.Core.Signals;
using Wakeline.Workflows;

namespace Wakeline.Core.Executions.Running;

/// <summary>
/// An execution that has just been committed for a caller. If it runs on the caller's instance, the caller hears from
/// it here, and need not ask the database.
/// </summary>
/// <param name="id">The execution.</param>
/// <param name="request">The caller's request, if the run owes it an answer.</param>
internal sealed class StartedRun(long id, OpenRequest? request)
{
    private readonly TaskCompletionSource<WebhookReply?> _news =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    public long Id => id;

    public OpenRequest? Request => request;

    /// <summary>One that queues for whichever instance has room.</summary>
    public static StartedRun Elsewhere(long id, OpenRequest? request = null)
    {
        var started = new StartedRun(id, request);
        started.Leave();
        return started;
    }

    /// <summary>The answer has been committed.</summary>
    public void Answer(WebhookReply reply) => _news.TrySetResult(reply);

    /// <summary>The run has ended, or is no longer on this instance.</summary>
    public void Leave() => _news.TrySetResult(null);

    /// <summary>
    /// Waits until the run answers or leaves, but only briefly: that it was stopped shows in the database alone.
    /// </summary>
    public async Task<WebhookReply?> HearAsync(TimeSpan patience, CancellationToken cancel)
    {
        await _news.Task.OrAfterAsync(patience.AtMost(Switchboard.LookEvery), cancel);
        return _news.Task.IsCompleted ? await _news.Task : null;
    }
}
