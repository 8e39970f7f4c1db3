namespace Wakeline.Workflows;

/// <summary>A trigger that is called over HTTP.</summary>
/// <remarks>
/// To give its address to an outside service, override <see cref="IsRegisteredAsync"/>, <see cref="RegisterAsync"/> and
/// <see cref="UnregisterAsync"/>. A server calls them as the workflow is activated and deactivated, with the public
/// address of the first route, and allows 30 seconds. After a crash one may be called again. What they put in
/// <see cref="NodeContext.StaticData"/> is saved before each request that they send and when they end, and
/// <see cref="ReceiveAsync"/> can read it.
/// </remarks>
public abstract class WebhookTrigger : TriggerNode, IWebhookReceiver
{
    private bool? _registersItself;

    internal bool RegistersItself =>
        _registersItself ??= CanCheck || IsOverridden(RegisterAsync) || IsOverridden(UnregisterAsync);

    internal bool CanCheck => IsOverridden(IsRegisteredAsync);

    /// <summary>The methods and paths that a node of this type answers.</summary>
    public abstract IReadOnlyList<WebhookRoute> GetRoutes(NodeContext context);

    /// <inheritdoc/>
    public abstract ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request);

    /// <inheritdoc/>
    public virtual WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run) => null;

    /// <summary>Whether the outside service already calls this address, so that it need not be registered.</summary>
    /// <remarks>If this is not overridden, each activation registers.</remarks>
    public virtual ValueTask<bool> IsRegisteredAsync(NodeContext context, Uri address) => new(true);

    /// <summary>Asks the outside service to call an address, which is being answered already.</summary>
    /// <exception cref="NodeException">It failed, and so does the activation.</exception>
    public virtual ValueTask RegisterAsync(NodeContext context, Uri address) => default;

    /// <summary>Asks the outside service to stop calling. The node is as it was when it registered.</summary>
    /// <exception cref="NodeException">It failed, and is tried again later. The deactivation stands.</exception>
    public virtual ValueTask UnregisterAsync(NodeContext context, Uri address) => default;

    private static bool IsOverridden<T>(Func<NodeContext, Uri, T> method) =>
        method.Method.DeclaringType != typeof(WebhookTrigger);
}
