using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Delivery.Curl;
using Wakeline.Core.Outbound;

namespace Wakeline.Core.Delivery;

/// <summary>Makes one attempt at a command with its handler, and turns whatever happens into a report.</summary>
internal sealed class Courier(WebhookHandler webhooks, CurlHandler curl, Settings settings)
{
    public async Task<Report> DeliverAsync(Claimed claimed, Target? channelHandler, CancellationToken stop)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(settings.DeliveryTimeout);
        try
        {
            var outcome = (claimed.OwnTarget ?? channelHandler) switch
            {
                WebhookTarget webhook => await webhooks.DeliverAsync(webhook, claimed, limit.Token),
                CurlTarget => await curl.RunAsync(claimed.Command.Text, limit.Token),
                _ => Outcome.Failure("no_handler", "The command's target is not one that a handler can serve."),
            };
            return outcome is null ? new HandOver(claimed.Lease) : new LeaseResult(claimed.Lease, outcome);
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            return new HandBack(claimed.Lease);
        }
        catch (Exception problem) when (IsFailedRequest(problem))
        {
            return new LeaseResult(claimed.Lease, Describe(problem));
        }
    }

    private static bool IsFailedRequest(Exception problem) =>
        problem is HttpRequestException or OperationCanceledException or InvalidDataException
            or InvalidOperationException;

    private Outcome Describe(Exception problem) => problem switch
    {
        { InnerException: AddressRefusedException refusal } =>
            Outcome.Failure("address_refused", refusal.Message) with { Retry = Retry.Never },
        OperationCanceledException => Outcome.Failure("request_timeout", "The receiver did not answer in time."),
        HttpRequestException { HttpRequestError: HttpRequestError.ConfigurationLimitExceeded } =>
            Outcome.Failure("reply_too_large", $"The reply is over the limit of {settings.MaxBodyBytes} bytes."),
        _ => Outcome.Failure("request_failed", $"The request failed: {problem.GetBaseException().Message}"),
    };
}
