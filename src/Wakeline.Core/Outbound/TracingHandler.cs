using System.Diagnostics;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Outbound;

/// <summary>
/// Gives a request a span, and passes that on as <c>traceparent</c>. .NET's own would pass on a caller's baggage too,
/// and record the path, which is often a webhook's only password.
/// </summary>
/// <param name="inner">Sends the request.</param>
/// <param name="toldHosts">The hosts that are given the header, or null for all.</param>
internal sealed class TracingHandler(HttpMessageHandler inner, string[]? toldHosts) : DelegatingHandler(inner)
{
    public const string Setting = "WAKELINE_TRACEPARENT_HOSTS";

    private const string Header = "traceparent";

    public static string[]? ParseHosts(string text)
    {
        try
        {
            return text.ToLowerInvariant() switch
            {
                "all" => null,
                "none" => [],
                _ => Array.ConvertAll(
                    text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
                    host => HostPattern.Read(Field.OfText("each entry", host))),
            };
        }
        catch (RefusalException refusal)
        {
            throw new FormatException(refusal.Message);
        }
    }

    protected override Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken) =>
        Tracing.IsOn && request.RequestUri is { IsAbsoluteUri: true } url
            ? SendTracedAsync(request, url, cancellationToken)
            : base.SendAsync(request, cancellationToken);

    private async Task<HttpResponseMessage> SendTracedAsync(
        HttpRequestMessage request, Uri url, CancellationToken cancel)
    {
        using var span = Tracing.StartChild(request.Method.Method, ActivityKind.Client)?
            .SetTag("http.request.method", request.Method.Method)
            .SetTag("url.scheme", url.Scheme)
            .SetTag("server.address", url.Host)
            .SetTag("server.port", url.Port);
        if (Tracing.Current is { } parent
            && toldHosts?.Covers(url) != false
            && !request.Headers.NonValidated.Contains(Header))
        {
            request.Headers.TryAddWithoutValidation(Header, parent);
        }

        try
        {
            var response = await base.SendAsync(request, cancel);
            var status = (int)response.StatusCode;
            span?.SetTag("http.response.status_code", status);
            if (status >= 400)
            {
                span?.Fail($"{status}");
            }

            return response;
        }
        catch (Exception problem)
        {
            span?.Fail(problem.GetBaseException().GetType().Name);
            throw;
        }
    }
}
