using System.Text;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Outbound;

namespace Wakeline.Core.Delivery.Curl;

/// <summary>Makes the request of a curl command. As with curl, any answer is a success unless -f is given.</summary>
internal sealed class CurlHandler(OutboundClient client)
{
    public async Task<Outcome> RunAsync(string command, CancellationToken cancel)
    {
        CurlRequest request;
        try
        {
            request = CurlParser.Parse(command);
        }
        catch (FormatException problem)
        {
            return Final("invalid_curl", $"The curl command cannot be run. {problem.Message}");
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(request.MaxTime ?? Timeout.InfiniteTimeSpan);
        while (true)
        {
            using var message = ToMessage(request);
            using var response = await client.SendAsync(message, limit.Token);
            var status = (int)response.StatusCode;
            if (request.MaxRedirects is null
                || status is not (301 or 302 or 303 or 307 or 308)
                || !Uri.TryCreate(request.Url, response.Headers.Location, out var next))
            {
                return ToOutcome(request, response, await response.Content.ReadAsByteArrayAsync(limit.Token));
            }

            if (request.MaxRedirects == 0 || next.Scheme is not ("http" or "https"))
            {
                var reason = request.MaxRedirects == 0 ? "there were too many" : "it is not to an http or https URL";
                return Final("redirect_refused", $"A redirect was not followed: {reason}.");
            }

            request = request.Redirect(status, next);
        }
    }

    private static Outcome Final(string code, string message) =>
        Outcome.Failure(code, message) with { Retry = Retry.Never };

    private static HttpRequestMessage ToMessage(CurlRequest request)
    {
        var message = new HttpRequestMessage(request.Method, request.Url)
        {
            Content = request.Form.Count > 0 ? ToMultipart(request.Form)
                : request.Body is { } body ? new ByteArrayContent(Encoding.UTF8.GetBytes(body))
                : null,
        };

        // Documentation often gives a form's content type, but without the boundary that the receiver needs.
        message.AddHeaders(request.Headers.Where(header =>
            request.Form.Count == 0 || !header.Key.Equals("Content-Type", StringComparison.OrdinalIgnoreCase)));
        if (request.ConnectTimeout is { } timeout)
        {
            message.Options.Set(GuardedHandler.ConnectTimeout, timeout);
        }

        return message;
    }

    private static MultipartFormDataContent ToMultipart(IEnumerable<FormField> fields)
    {
        var form = new MultipartFormDataContent { HeaderEncodingSelector = (_, _) => Encoding.UTF8 };
        foreach (var field in fields)
        {
            var part = new ByteArrayContent(Encoding.UTF8.GetBytes(field.Value));
            part.Headers.TryAddWithoutValidation("Content-Disposition", $"form-data; name=\"{field.Name}\"");
            if (field.ContentType is { } type)
            {
                part.Headers.TryAddWithoutValidation("Content-Type", type);
            }

            form.Add(part);
        }

        return form;
    }

    private static Outcome ToOutcome(CurlRequest request, HttpResponseMessage response, byte[] reply)
    {
        var statusCode = (int)response.StatusCode;
        var headers = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .ToDictionary(header => header.Key.ToLowerInvariant(), header => header.Value.ToString());
        var type = response.Content.Headers.ContentType;
        var isJson = type?.MediaType?.EndsWith("json", StringComparison.OrdinalIgnoreCase) ?? false;
        var body = ForeignBody.ToOutcome(reply, type?.CharSet, isJson).Result;
        var error = $"The server answered {statusCode}.";
        return request.FailsOnHttpError && statusCode >= 400
            ? new Outcome(RawJson.Of(new { error, code = "http_error", statusCode, headers, body }), Failed: true)
            : new Outcome(RawJson.Of(new { statusCode, headers, body }), Failed: false);
    }
}
