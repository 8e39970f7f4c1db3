using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Outbound;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Core.Delivery;

/// <summary>Posts a command to a webhook, signed as Standard Webhooks describes.</summary>
internal sealed class WebhookHandler(OutboundClient client, Installation installation)
{
    private const int MaxQuotedBytes = 16 * 1024;

    /// <summary>Null means that the receiver has taken the command and will call back.</summary>
    public async Task<Outcome?> DeliverAsync(WebhookTarget webhook, Claimed claimed, CancellationToken cancel)
    {
        if (installation.PublicUrl is not { } publicUrl)
        {
            const string Message = "Wakeline does not know its own address for the callback. Set WAKELINE_PUBLIC_URL.";
            return Outcome.Failure("no_public_url", Message);
        }

        // The first delivery reads the secret. An outage just then must not cost an attempt that was never made.
        var secret = await Postgres.PatientlyAsync(() => installation.SigningSecretAsync().AsTask(), cancel);
        var command = claimed.Command;
        var body = Encoding.UTF8.GetBytes(claimed.Payload);
        var token = claimed.CallbackToken;
        var id = command.Id.ToString();
        var timestamp = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } },
            Headers =
            {
                { "callbackurl", $"{publicUrl.AbsoluteUri}callbacks/{token}" },
                { "webhook-id", id },
                { "webhook-timestamp", timestamp.ToString(CultureInfo.InvariantCulture) },
                { "webhook-signature", secret.Sign(id, timestamp, body) },
            },
        };
        request.AddHeaders(webhook.Headers);

        using var response = await client.SendAsync(request, cancel);
        var reply = await response.Content.ReadAsByteArrayAsync(cancel);
        if (!response.IsSuccessStatusCode)
        {
            return Refused(response, reply);
        }

        var willCallBack = response.StatusCode == HttpStatusCode.Accepted || webhook.AwaitCallback;
        return willCallBack ? null : ForeignBody.ToOutcome(reply, response.Content.Headers.ContentType?.CharSet);
    }

    private static Outcome Refused(HttpResponseMessage response, byte[] reply)
    {
        var status = (int)response.StatusCode;
        var note = status is >= 300 and < 400 ? " Redirects are not followed." : "";
        var failure = new
        {
            error = $"The webhook answered {status}.{note}",
            code = "http_error",
            statusCode = status,
            body = reply.Length <= MaxQuotedBytes ? ForeignBody.ToOutcome(reply, charset: null).Result : null,
        };
        return new Outcome(RawJson.Of(failure), Failed: true)
        {
            Retry = response.StatusCode == HttpStatusCode.TooManyRequests ? Retry.Free : Retry.Counted,
            RetryAfter = ReadRetryAfter(response.Headers),
        };
    }

    private static TimeSpan? ReadRetryAfter(HttpResponseHeaders headers) =>
        headers.NonValidated.TryGetValues("Retry-After", out var values)
            ? Waits.RetryAfter(values.First(), DateTimeOffset.UtcNow)
            : null;
}
