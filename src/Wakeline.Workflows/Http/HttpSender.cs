using System.Buffers;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Http;

/// <summary>Carries out an <see cref="HttpCall"/>.</summary>
internal static partial class HttpSender
{
    private const int ChunkBytes = 64 * 1024;

    private static readonly TimeSpan LeastTimeForWhole = TimeSpan.FromMinutes(10);

    public static async Task<HttpReply> SendAsync(
        HttpCall call,
        HttpMessageInvoker http,
        CancellationToken cancellation)
    {
        var target = HttpTarget.Parse(call.Url);
        using var whole = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(whole.Token);
        whole.CancelAfter(call.Timeout > LeastTimeForWhole ? call.Timeout : LeastTimeForWhole);
        silence.CancelAfter(call.Timeout);
        try
        {
            for (var redirects = 0; ; redirects++)
            {
                using var request = Build(call, target);
                using var response = await http.SendAsync(request, silence.Token);
                var status = (int)response.StatusCode;
                if (call.MaxRedirects <= 0 || status is not (301 or 302 or 303 or 307 or 308)
                    || !response.Headers.NonValidated.TryGetValues("Location", out var locations))
                {
                    return await ReadAsync(response, call, target, silence);
                }

                if (redirects == call.MaxRedirects)
                {
                    throw new HttpCallException(
                        "ERR_FR_TOO_MANY_REDIRECTS",
                        $"{target.Address} still redirects after {redirects} redirects. Check the URL, or allow more.");
                }

                var next = HttpTarget.Parse(locations.First(), target);
                (call, target) = (Redirect(call, status, target.Trusts(next)), next);
            }
        }
        catch (OperationCanceledException error) when (!cancellation.IsCancellationRequested)
        {
            throw new HttpCallException(
                "ECONNABORTED",
                $"{target.Address} did not answer within the timeout of {Js.Format(call.Timeout.TotalMilliseconds)} "
                + "ms. Try again, or allow more time.",
                error);
        }
        catch (Exception error)
            when (error is not (NodeException or OperationCanceledException or OutOfMemoryException))
        {
            cancellation.ThrowIfCancellationRequested();
            var cause = (error.InnerException ?? error).Message;
            throw new HttpCallException(CodeOf(error), $"The request to {target.Address} failed: {cause}", error);
        }
    }

    private static HttpRequestMessage Build(HttpCall call, HttpTarget target)
    {
        var request = new HttpRequestMessage(call.Method, target.Uri);
        if (call.AcceptsAnyCertificate)
        {
            request.Options.Set(HttpCall.AnyCertificate, true);
        }

        request.Content = call.Body is { } body ? new ReadOnlyMemoryContent(body) : null;
        foreach (var (name, value) in call.Headers.Where(header => !FramingHeader().IsMatch(header.Key)))
        {
            if (value.AsSpan().Trim().ContainsAny("\r\n\0"))
            {
                throw new HttpCallException(
                    "ERR_INVALID_CHAR",
                    $"The header \"{name}\" has a line break in it. Remove it.");
            }

            // .NET keeps a body's headers apart, so a request that has one of those needs a body, if an empty one.
            if (!request.Headers.TryAddWithoutValidation(name, value.Trim())
                && !(request.Content ??= new ByteArrayContent([])).Headers.TryAddWithoutValidation(name, value.Trim()))
            {
                throw new HttpCallException(
                    "ERR_INVALID_HTTP_TOKEN",
                    $"\"{name}\" cannot be a header's name. Use letters, digits and hyphens.");
            }
        }

        if (target.Login != "" && !request.Headers.NonValidated.Contains("Authorization"))
        {
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(target.Login)));
        }

        return request;
    }

    private static HttpCall Redirect(HttpCall call, int status, bool isTrusted)
    {
        var becomesGet = status == 303
            ? call.Method != HttpMethod.Head
            : status < 303 && call.Method == HttpMethod.Post;
        var headers = call.Headers.RemoveAll(header =>
            (becomesGet && header.Key.StartsWith("Content-", StringComparison.OrdinalIgnoreCase))
            || (!isTrusted && OriginHeader().IsMatch(header.Key))
            || (!isTrusted && !call.ForwardsKeys && KeyHeader().IsMatch(header.Key)));
        return becomesGet
            ? call with { Headers = headers, Method = HttpMethod.Get, Body = null }
            : call with { Headers = headers };
    }

    private static async Task<HttpReply> ReadAsync(
        HttpResponseMessage response,
        HttpCall call,
        HttpTarget target,
        CancellationTokenSource silence)
    {
        var headers = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .SelectMany(header => header.Value, (header, value) => (Name: header.Key.ToLowerInvariant(), Value: value))
            .ToLookup(header => header.Name, header => header.Value);
        var declared = call.Method == HttpMethod.Head ? 0 : response.Content.Headers.ContentLength ?? 0;
        CheckSize(declared, call, target);

        using var body = new MemoryStream((int)declared);
        await using var stream = await response.Content.ReadAsStreamAsync(silence.Token);
        using var chunk = MemoryPool<byte>.Shared.Rent(ChunkBytes);
        while (await stream.ReadAsync(chunk.Memory, silence.Token) is > 0 and var count)
        {
            CheckSize(body.Length + count, call, target);
            body.Write(chunk.Memory.Span[..count]);
            silence.CancelAfter(call.Timeout);
        }

        var bytes = body.GetBuffer().AsMemory(0, (int)body.Length);
        return new HttpReply(target.Address, (int)response.StatusCode, response.ReasonPhrase ?? "", headers, bytes);
    }

    private static void CheckSize(long bytes, HttpCall call, HttpTarget target)
    {
        if (bytes > call.MaxReplyBytes)
        {
            throw new HttpCallException(
                "ERR_BAD_RESPONSE",
                $"The answer of {target.Address} is past the limit of {call.MaxReplyBytes / (1024 * 1024)} MB. Ask "
                + "for less at a time.");
        }
    }

    private static string CodeOf(Exception error) => error switch
    {
        HttpRequestException { HttpRequestError: HttpRequestError.NameResolutionError } => "ENOTFOUND",
        HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => "EPROTO",
        { InnerException: SocketException { SocketErrorCode: SocketError.ConnectionRefused } } => "ECONNREFUSED",
        IOException or { InnerException: IOException } => "ECONNRESET",
        _ => "ERR_NETWORK",
    };

    [GeneratedRegex("^(content-length|transfer-encoding)$", RegexOptions.IgnoreCase)]
    private static partial Regex FramingHeader();

    [GeneratedRegex("^(host|cookie|(proxy-)?authorization)$", RegexOptions.IgnoreCase)]
    private static partial Regex OriginHeader();

    [GeneratedRegex("auth|token|secret|password|session|signature|(?<!idempotency-)key", RegexOptions.IgnoreCase)]
    private static partial Regex KeyHeader();
}
