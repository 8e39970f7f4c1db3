using Wakeline.Workflows.Http;

namespace Wakeline.Workflows.Declarative;

/// <summary>
/// Sees every hop of a request, and lets one that a redirect led to another origin take nothing along. Any header may
/// hold a secret, whatever its name.
/// </summary>
internal sealed class HomeOnlyHandler(HttpMessageInvoker network, HttpTarget home, SecretMask secrets)
    : HttpMessageHandler
{
    protected override Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var url = request.RequestUri!.OriginalString;
        if (home.Trusts(HttpTarget.Parse(url)))
        {
            return network.SendAsync(request, cancellationToken);
        }

        if (request.Content is not null || secrets.Hide(url) != url)
        {
            throw new NodeException(
                $"The request was redirected to {request.RequestUri.Authority}, which would be given its body or its "
                + "credential. If the service has moved there, use that address as the base URL.");
        }

        foreach (var (name, _) in request.Headers.NonValidated.ToList().Where(header => !IsHarmless(header.Key)))
        {
            request.Headers.Remove(name);
        }

        return network.SendAsync(request, cancellationToken);
    }

    private static bool IsHarmless(string header) => header is "Accept" or "User-Agent" or "Range";
}
