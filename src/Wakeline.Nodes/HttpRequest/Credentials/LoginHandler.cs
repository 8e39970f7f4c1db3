using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;

namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>
/// Adds a credential to each hop that goes to its origin. That happens below everything that follows redirects and
/// words errors, so neither can pass a secret on.
/// </summary>
internal sealed class LoginHandler(
    HttpMessageInvoker network, TimeProvider time, Login login, string home, bool goesAnywhere) : HttpMessageHandler
{
    private static readonly UriCreationOptions AsWritten =
        new() { DangerousDisablePathAndQueryCanonicalization = true };

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var (url, proof) = (request.RequestUri!, login.Proof);
        if (!goesAnywhere && !IsHome(url))
        {
            return await SendElsewhereAsync(request, cancellationToken);
        }

        login.Domains.Check(url);
        var names = proof.Query.Select(pair => Decode(pair).Name).ToList();
        request.RequestUri = WithQuery(url, pair => !names.Contains(Decode(pair).Name), proof.Query);
        foreach (var (name, value) in proof.Headers)
        {
            SetHeader(request, name, value);
        }

        if (proof.OAuth1 is { } signer)
        {
            var nonce = RandomNumberGenerator.GetHexString(32);
            SetHeader(request, "Authorization", await signer.SignAsync(request, time.GetUtcNow(), nonce));
        }

        if (login.Tokens is { } tokens)
        {
            return await SendWithTokenAsync(request, tokens, cancellationToken);
        }

        var response = await network.SendAsync(request, cancellationToken);
        var answer = response.StatusCode == HttpStatusCode.Unauthorized
            ? proof.Digest?.Answer(response.Headers.WwwAuthenticate, request.Method.Method, url.PathAndQuery)
            : null;
        return answer is null ? response : await SendAgainAsync(request, response, answer, cancellationToken);
    }

    public static (string Name, string Value) Decode(string pair) => pair.Split('=', 2) is [var name, var value]
        ? (WebUtility.UrlDecode(name), WebUtility.UrlDecode(value))
        : (WebUtility.UrlDecode(pair), "");

    private static Uri WithQuery(Uri url, Func<string, bool> keeps, IReadOnlyList<string> added)
    {
        var parts = url.OriginalString.Split('?', 2);
        var own = parts.ElementAtOrDefault(1)?.Split('&') ?? [];
        return added.Count == 0 && own.All(keeps)
            ? url
            : new Uri($"{parts[0]}?{string.Join('&', own.Where(keeps).Concat(added))}".TrimEnd('?'), AsWritten);
    }

    private static void SetHeader(HttpRequestMessage request, string name, string value)
    {
        (name, value) = (name.Trim(), value.Trim());
        if (value.AsSpan().ContainsAny("\r\n\0"))
        {
            throw new NodeException("The credential has a line break in a header's value. Remove it.");
        }

        if (!TrySet(request.Headers) && !TrySet((request.Content ??= new ByteArrayContent([])).Headers))
        {
            // The name is not quoted, since people paste the whole header there.
            throw new NodeException("The credential has a header whose name is not just letters, digits and hyphens.");
        }

        bool TrySet(HttpHeaders headers) => headers.TryAddWithoutValidation(name, value)
            && headers.Remove(name)
            && headers.TryAddWithoutValidation(name, value);
    }

    /// <summary>The same origin, or the same host made secure.</summary>
    private bool IsHome(Uri url) => Uri.TryCreate(home.Trim(), UriKind.Absolute, out var own)
        && own.IdnHost == url.IdnHost
        && ((own.Scheme, own.Port) == (url.Scheme, url.Port) || (own.Port, url.Scheme, url.Port) is (80, "https", 443));

    private Task<HttpResponseMessage> SendElsewhereAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        if (login.Proof.Body is not null && request.Content is not null)
        {
            throw new NodeException(
                $"The request was led on to {request.RequestUri!.Host}, and its body holds the credential. Use that "
                + "address as the URL, or switch \"sendCredentialsOnCrossOriginRedirect\" on.");
        }

        // A redirect often repeats the query that it was sent.
        var secret = login.Proof.Query.Select(Decode).ToList();
        request.RequestUri = WithQuery(request.RequestUri!, pair => !secret.Contains(Decode(pair)), []);
        return network.SendAsync(request, cancellation);
    }

    private async Task<HttpResponseMessage> SendWithTokenAsync(
        HttpRequestMessage request, AccessTokens tokens, CancellationToken cancellation)
    {
        var token = await tokens.GetAsync();
        login.Mask.Add(token);
        SetHeader(request, "Authorization", $"Bearer {token}");
        var response = await network.SendAsync(request, cancellation);
        if ((int)response.StatusCode != login.Proof.RefusalStatus)
        {
            return response;
        }

        try
        {
            var next = await tokens.ReplaceAsync(token);
            login.Mask.Add(next);
            return next == token ? response : await SendAgainAsync(request, response, $"Bearer {next}", cancellation);
        }
        catch
        {
            response.Dispose();
            throw;
        }
    }

    private Task<HttpResponseMessage> SendAgainAsync(
        HttpRequestMessage request, HttpResponseMessage refusal, string authorization, CancellationToken cancellation)
    {
        refusal.Dispose();
        SetHeader(request, "Authorization", authorization);
        return network.SendAsync(request, cancellation);
    }
}
