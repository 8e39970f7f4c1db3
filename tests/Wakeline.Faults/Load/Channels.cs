namespace Wakeline.Faults.Load;

internal static class Channels
{
    /// <summary>Served by the client library's workers.</summary>
    public const string Pulled = "pulled";

    /// <summary>Served by a worker that lets leases run out, and then reports under them.</summary>
    public const string Contested = "contested";

    /// <summary>Has a webhook handler that answers with the result.</summary>
    public const string Pushed = "pushed";

    /// <summary>Has a webhook handler that answers 202 and calls back.</summary>
    public const string CalledBack = "called-back";
}

/// <summary>The way by which a child, a join or a firing reaches the outside.</summary>
internal enum Route
{
    Worker,
    Webhook,
    Callback,
    Workflow,
}
