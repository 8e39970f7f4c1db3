namespace Wakeline.Workflows;

/// <summary>Which of the server's addresses a request belongs to.</summary>
public enum WebhookKind
{
    /// <summary><c>/webhook/…</c>, and <c>/webhook-waiting/…</c> for a callback.</summary>
    Webhook,

    /// <summary><c>/form/…</c>, and <c>/form-waiting/…</c> for a later page.</summary>
    Form,
}

/// <summary>Where a webhook listens. It is also given the OPTIONS requests for its path that no other takes.</summary>
/// <param name="Method">The HTTP method, in capitals.</param>
/// <param name="Path">The path below the host's webhook address. A part such as <c>:id</c> matches anything.</param>
/// <param name="Kind">The address that the path is below.</param>
public sealed record WebhookRoute(string Method, string Path, WebhookKind Kind = WebhookKind.Webhook);

/// <summary>A call to a webhook.</summary>
/// <param name="Method">The HTTP method, in capitals.</param>
/// <param name="Url">The whole address, with its query.</param>
/// <param name="Headers">The headers, by their names in lower case.</param>
/// <param name="PathValues">
/// What the route's <c>:name</c> parts matched. A callback has what follows its resume URL, if anything, as
/// <c>suffix</c>.
/// </param>
/// <param name="Body">The body as it was sent.</param>
public sealed record WebhookRequest(
    string Method,
    Uri Url,
    IReadOnlyDictionary<string, string> Headers,
    IReadOnlyDictionary<string, string> PathValues,
    ReadOnlyMemory<byte> Body)
{
    /// <summary>The caller's IP address as far as the server knows it, or null.</summary>
    public string? RemoteAddress { get; init; }
}

/// <summary>The answer to a call to a webhook.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Headers">The headers. The server drops those about the connection and the body's length.</param>
/// <param name="Body">The body.</param>
public sealed record WebhookReply(int Status, IReadOnlyDictionary<string, string> Headers, ReadOnlyMemory<byte> Body);

/// <summary>What comes of a call to a webhook.</summary>
/// <param name="Items">The items to start or resume a run with. With none, nothing happens to any run.</param>
/// <param name="Reply">What to answer once the items are stored, or null to leave the answer to the run.</param>
public sealed record WebhookResult(IReadOnlyList<Item> Items, WebhookReply? Reply = null)
{
    /// <summary>Headers for a trigger's answer, whoever gives it, unless it has its own of that name.</summary>
    /// <remarks>They are not used for a callback, whose answer the server lets any page read.</remarks>
    public IReadOnlyDictionary<string, string>? SharedHeaders { get; init; }
}
