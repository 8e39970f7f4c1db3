using System.Diagnostics.CodeAnalysis;
using Wakeline.Workflows;

namespace Wakeline.Core.Outbound;

/// <summary>
/// Sends the requests that accept any certificate through a pool of their own, so that no other request is ever given
/// a connection that was not checked.
/// </summary>
internal sealed class CertificateHandler(Func<SocketsHttpHandler> createSockets)
    : DelegatingHandler(new ReuseGuardHandler(createSockets()))
{
    private readonly HttpMessageInvoker _unchecked = new(new ReuseGuardHandler(WithoutChecks(createSockets())));

    protected override Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken) =>
        request.Options.TryGetValue(HttpCall.AnyCertificate, out var acceptsAny) && acceptsAny
            ? _unchecked.SendAsync(request, cancellationToken)
            : base.SendAsync(request, cancellationToken);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _unchecked.Dispose();
        }

        base.Dispose(disposing);
    }

    [SuppressMessage("Security", "CA5359", Justification = "It is what these requests ask for.")]
    private static SocketsHttpHandler WithoutChecks(SocketsHttpHandler sockets)
    {
        sockets.SslOptions.RemoteCertificateValidationCallback = (_, _, _, _) => true;
        return sockets;
    }
}
