using System.Net.Http.Headers;

namespace Wakeline.Core.Outbound;

/// <summary>Sends requests under the network policy, and reads their replies whole, up to the body limit.</summary>
internal sealed class OutboundClient(Settings settings) : IDisposable
{
    private readonly HttpClient _client = new(settings.Nodes.CreateHandler())
    {
        Timeout = Timeout.InfiniteTimeSpan,
        MaxResponseContentBufferSize = settings.MaxBodyBytes,
        DefaultRequestHeaders = { UserAgent = { new ProductInfoHeaderValue("Wakeline", null) } },
    };

    /// <summary>Redirects are returned, not followed.</summary>
    public Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancel) =>
        _client.SendAsync(request, cancel);

    public void Dispose() => _client.Dispose();
}
