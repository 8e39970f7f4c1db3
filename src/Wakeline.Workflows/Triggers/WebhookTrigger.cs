namespace Wakeline.Workflows;

/// <summary>A trigger that is called over HTTP.</summary>
public abstract class WebhookTrigger : TriggerNode, IWebhookReceiver
{
    /// <summary>The methods and paths that a node of this type answers.</summary>
    public abstract IReadOnlyList<WebhookRoute> GetRoutes(NodeContext context);

    /// <inheritdoc/>
    public abstract ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request);

    /// <inheritdoc/>
    public virtual WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run) => null;

    /// <summary>Whether the outside service already calls this address. If not, the host registers it.</summary>
    public virtual ValueTask<bool> IsRegisteredAsync(NodeContext context, Uri address) => new(true);

    /// <summary>
    /// Asks the outside service to call an address. Keep its id in <see cref="NodeContext.StaticData"/>.
    /// </summary>
    public virtual ValueTask RegisterAsync(NodeContext context, Uri address) => default;

    /// <summary>Asks the outside service to stop calling, when the workflow is deactivated.</summary>
    public virtual ValueTask UnregisterAsync(NodeContext context, Uri address) => default;
}
