using System.Collections.Immutable;

namespace Wakeline.Workflows;

/// <summary>A request that is sent under the host's outbound policy, redirects and all, within limits.</summary>
/// <param name="Url">Starts with http:// or https://. A user and password in it become basic authentication.</param>
public sealed record HttpCall(string Url)
{
    /// <summary>How a request tells the host's handler of <see cref="AcceptsAnyCertificate"/>.</summary>
    internal static readonly HttpRequestOptionsKey<bool> AnyCertificate = new(nameof(AnyCertificate));

    /// <summary>The method, by default GET.</summary>
    public HttpMethod Method { get; init; } = HttpMethod.Get;

    /// <summary>The headers, those of the body included. A name may be repeated. The length is worked out.</summary>
    public ImmutableList<KeyValuePair<string, string>> Headers { get; init; } = [];

    /// <summary>The body, or null for none.</summary>
    public ReadOnlyMemory<byte>? Body { get; init; }

    /// <summary>How many redirects to follow before failing. With 0, a redirect is the reply.</summary>
    public int MaxRedirects { get; init; } = 21;

    /// <summary>
    /// Whether headers with names such as <c>X-Api-Key</c> follow a redirect to another origin. <c>Authorization</c>
    /// and <c>Cookie</c> never do.
    /// </summary>
    public bool ForwardsKeys { get; init; }

    /// <summary>Whether a certificate that is untrusted, expired or for another name will do, on every hop.</summary>
    public bool AcceptsAnyCertificate { get; init; }

    /// <summary>
    /// How long to wait for the reply to begin, and then for each further part of it. The whole may take this long or
    /// ten minutes, whichever is more.
    /// </summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>The size past which a reply's body is refused, counted after it is decompressed.</summary>
    public int MaxReplyBytes { get; init; } = 256 * 1024 * 1024;

    /// <summary>Sends it, and gives the last reply whatever its status.</summary>
    /// <param name="http">The host's <see cref="WorkflowHost.Http"/>, which sees every hop.</param>
    /// <param name="cancellation">Stops it with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="HttpCallException">It could not be sent, was refused, or got no whole reply.</exception>
    public Task<HttpReply> SendAsync(HttpMessageInvoker http, CancellationToken cancellation) =>
        Http.HttpSender.SendAsync(this, http, cancellation);
}

/// <summary>A request got no reply that could be used.</summary>
/// <param name="code">The kind of failure as Node.js names it, such as <c>ECONNREFUSED</c>.</param>
/// <param name="message">The cause and the remedy. It leaves out the URL's query, which may hold secrets.</param>
/// <param name="cause">The exception behind it, if any.</param>
public sealed class HttpCallException(string code, string message, Exception? cause = null)
    : NodeException(message, cause)
{
    /// <summary>The kind of failure as Node.js names it.</summary>
    public string Code => code;
}
