namespace Wakeline.Core.Outbound;

/// <summary>
/// A server of HTTP/1.0, such as Python's http.server, closes a connection after one answer without saying so. .NET
/// pools it all the same, and a request that takes it before the close arrives is lost. This sends it on another.
/// </summary>
internal sealed class ReuseGuardHandler : DelegatingHandler
{
    public ReuseGuardHandler(SocketsHttpHandler sockets)
        : base(sockets) =>
        sockets.PlaintextStreamFilter = (connection, _) => new(new ReuseGuardStream(connection.PlaintextStream));

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        // Each round drops a spent connection, and a new one is never refused.
        while (true)
        {
            try
            {
                return await base.SendAsync(request, cancellationToken);
            }
            catch (HttpRequestException problem) when (WasNotSent(request, problem))
            {
                cancellationToken.ThrowIfCancellationRequested();
            }
        }
    }

    // With "Expect", the answer that spent the connection can be this very request's.
    private static bool WasNotSent(HttpRequestMessage request, HttpRequestException problem) =>
        problem.GetBaseException() is SpentConnectionException && request.Headers.ExpectContinue != true;
}
