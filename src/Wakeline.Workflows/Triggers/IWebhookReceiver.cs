namespace Wakeline.Workflows;

/// <summary>A node that takes HTTP requests: a trigger, or one that suspends its run for a callback.</summary>
/// <remarks>The server keeps whatever is answered from running as the server's own origin.</remarks>
public interface IWebhookReceiver
{
    /// <summary>
    /// Turns a request into items, a reply, or both. Without items no run starts, and a suspended one goes on waiting.
    /// </summary>
    /// <remarks>It may be asked twice about one request, so it changes nothing.</remarks>
    ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request);

    /// <summary>
    /// The answer to a request that was left to the run and that no node has answered, now that the run has ended or
    /// has begun to wait for a callback or a long time. Null leaves the request waiting, or at the end gives an empty
    /// 200, or a 500 if the run failed.
    /// </summary>
    WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run);
}

/// <summary>A run that has ended or is suspended.</summary>
/// <param name="HasEnded">False if it is suspended.</param>
/// <param name="LastOutput">The items on the first output of the last node that ran.</param>
public sealed record RunAtRest(bool HasEnded, IReadOnlyList<Item> LastOutput)
{
    /// <summary>Why the run failed, or null. It is for the workflow's owner, not for whoever calls.</summary>
    public string? Error { get; init; }

    /// <summary>The node that waits for a callback, or null if none does.</summary>
    public WaitingNode? WaitsAt { get; init; }
}

/// <summary>A node that has suspended its run for a callback.</summary>
/// <param name="Type">Its type.</param>
/// <param name="Parameters">Its parameters, for the first item.</param>
/// <param name="FormUrl">Where a browser finds it.</param>
public sealed record WaitingNode(string Type, Parameters Parameters, Uri FormUrl);
