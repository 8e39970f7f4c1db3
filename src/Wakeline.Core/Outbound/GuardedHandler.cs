using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Wakeline.Core.Outbound;

/// <summary>Makes the handler behind every request that Wakeline sends for a user.</summary>
internal static class GuardedHandler
{
    /// <summary>A request's own limit on the time to connect.</summary>
    public static readonly HttpRequestOptionsKey<TimeSpan> ConnectTimeout = new(nameof(ConnectTimeout));

    /// <summary>
    /// The policy is applied where the socket connects, to the very address that it connects to. So neither a name
    /// that resolves differently the second time nor a redirect can get round it.
    /// </summary>
    public static HttpMessageHandler Create(NetworkPolicy policy, string[]? traceParentHosts = null) =>
        new TracingHandler(new CertificateHandler(() => CreateSockets(policy)), traceParentHosts);

    private static SocketsHttpHandler CreateSockets(NetworkPolicy policy) => new()
    {
        ConnectCallback = (context, cancel) => ConnectAsync(policy, context, cancel),
        ConnectTimeout = TimeSpan.FromSeconds(30),
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),

        // Below the five seconds after which Node closes an idle connection, so that we never write to a closing one.
        PooledConnectionIdleTimeout = TimeSpan.FromSeconds(2),
        AutomaticDecompression = DecompressionMethods.All,
        RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
        AllowAutoRedirect = false,
        UseCookies = false,
        ActivityHeadersPropagator = null,

        // A proxy would do the connecting, out of the policy's sight.
        UseProxy = false,
    };

    private static async ValueTask<Stream> ConnectAsync(
        NetworkPolicy policy, SocketsHttpConnectionContext context, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        if (context.InitialRequestMessage.Options.TryGetValue(ConnectTimeout, out var timeout))
        {
            limit.CancelAfter(timeout);
        }

        var allowed = await policy.ResolveAsync(context.DnsEndPoint.Host, limit.Token);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(allowed, context.DnsEndPoint.Port, limit.Token);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
