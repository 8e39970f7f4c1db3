namespace Wakeline.Workflows;

/// <summary>A trigger that is called over HTTP.</summary>
/// <remarks>
/// Registering the address with an outside service is not implemented: nothing calls <see cref="IsRegisteredAsync"/>,
/// <see cref="RegisterAsync"/> or <see cref="UnregisterAsync"/>. A workflow with a node that overrides one of them is
/// reported by the checker, and cannot be run or activated.
/// </remarks>
public abstract class WebhookTrigger : TriggerNode, IWebhookReceiver
{
    internal bool RegistersItself =>
        IsOverridden(IsRegisteredAsync) || IsOverridden(RegisterAsync) || IsOverridden(UnregisterAsync);

    /// <summary>The methods and paths that a node of this type answers.</summary>
    public abstract IReadOnlyList<WebhookRoute> GetRoutes(NodeContext context);

    /// <inheritdoc/>
    public abstract ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request);

    /// <inheritdoc/>
    public virtual WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run) => null;

    /// <summary>Whether the outside service already calls this address. No host calls it.</summary>
    public virtual ValueTask<bool> IsRegisteredAsync(NodeContext context, Uri address) => new(true);

    /// <summary>Asks the outside service to call an address. No host calls it.</summary>
    public virtual ValueTask RegisterAsync(NodeContext context, Uri address) => default;

    /// <summary>Asks the outside service to stop calling. No host calls it.</summary>
    public virtual ValueTask UnregisterAsync(NodeContext context, Uri address) => default;

    private static bool IsOverridden<T>(Func<NodeContext, Uri, T> method) =>
        method.Method.DeclaringType != typeof(WebhookTrigger);
}
