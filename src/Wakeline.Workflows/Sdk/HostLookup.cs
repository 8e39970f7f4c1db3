using System.Net;
using System.Net.Sockets;

namespace Wakeline.Workflows;

/// <summary>Keeps nodes that open connections of their own under the outbound network policy.</summary>
public static class HostLookup
{
    /// <summary>At least one address that the node may connect to. Connect to these, and never to the name.</summary>
    /// <param name="context">The node that wants to connect.</param>
    /// <param name="host">A host name or an IP address. A path, a URL or a list is refused.</param>
    /// <exception cref="NodeException">The host is malformed, unknown or not allowed.</exception>
    public static async Task<IReadOnlyList<IPAddress>> ResolveHostAsync(this NodeContext context, string host)
    {
        if (Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            // What people paste here is often a whole URL with its password, so it is not repeated.
            throw new NodeException(
                "The credential's host must be a host name or an IP address, with no scheme, port or path.");
        }

        var resolve = context.Host.ResolveHost
            ?? throw new NodeException($"Nodes may not open connections here, so {host} cannot be reached.");
        try
        {
            var addresses = await resolve(host, context.Cancellation);
            return addresses.Length > 0 ? addresses : throw new SocketException((int)SocketError.HostNotFound);
        }
        catch (SocketException error)
        {
            throw new NodeException($"The host {host} was not found. Check its spelling in the credential.", error);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new NodeException(error.Message, error);
        }
    }
}
