namespace Wakeline.Workflows;

/// <summary>A trigger that is called over HTTP.</summary>
public abstract class WebhookTrigger : TriggerNode
{
    /// <summary>The methods and paths that a node of this type answers.</summary>
    public abstract IReadOnlyList<WebhookRoute> GetRoutes(NodeContext context);

    /// <summary>Turns a request into the items of a run, a reply, or both.</summary>
    public abstract ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request);

    /// <summary>Whether the outside service already calls this address. If not, the host registers it.</summary>
    public virtual ValueTask<bool> IsRegisteredAsync(NodeContext context, Uri address) => new(true);

    /// <summary>
    /// Asks the outside service to call an address. Keep its id in <see cref="NodeContext.StaticData"/>.
    /// </summary>
    public virtual ValueTask RegisterAsync(NodeContext context, Uri address) => default;

    /// <summary>Asks the outside service to stop calling, when the workflow is deactivated.</summary>
    public virtual ValueTask UnregisterAsync(NodeContext context, Uri address) => default;
}

/// <summary>Where a webhook listens.</summary>
/// <param name="Method">The HTTP method, in capitals.</param>
/// <param name="Path">The path below the host's webhook address. A part such as <c>:id</c> matches anything.</param>
public sealed record WebhookRoute(string Method, string Path);

/// <summary>A call to a webhook.</summary>
/// <param name="Method">The HTTP method, in capitals.</param>
/// <param name="Url">The whole address, with its query.</param>
/// <param name="Headers">The headers, by their names in lower case.</param>
/// <param name="PathValues">What the route's <c>:name</c> parts matched.</param>
/// <param name="Body">The body as it was sent.</param>
public sealed record WebhookRequest(
    string Method,
    Uri Url,
    IReadOnlyDictionary<string, string> Headers,
    IReadOnlyDictionary<string, string> PathValues,
    ReadOnlyMemory<byte> Body);

/// <summary>The answer to a call to a webhook.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Headers">The headers.</param>
/// <param name="Body">The body.</param>
public sealed record WebhookReply(int Status, IReadOnlyDictionary<string, string> Headers, ReadOnlyMemory<byte> Body);

/// <summary>What comes of a call to a webhook.</summary>
/// <param name="Items">The items to start a run with. With none, no run starts.</param>
/// <param name="Reply">What to answer at once, or null to leave the answer to the run.</param>
public sealed record WebhookResult(IReadOnlyList<Item> Items, WebhookReply? Reply = null);
