using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Delivery.Curl;
using Wakeline.Core.Outbound;
using Wakeline.Core.Triggers;

namespace Wakeline.Core.Delivery;

/// <summary>Makes one attempt at a command with its handler, and turns whatever happens into a report.</summary>
internal sealed class Courier(
    WebhookHandler webhooks, CurlHandler curl, TargetStarts workflows, ScheduledStarts schedules, Settings settings)
{
    /// <summary>Null if the handler has settled the command itself, as it started an execution.</summary>
    public async Task<Report?> DeliverAsync(Claimed claimed, Target? channelHandler, CancellationToken stop)
    {
        Report ToReport(Outcome? outcome) =>
            outcome is null ? new HandOver(claimed.Lease) : new LeaseResult(claimed.Lease, outcome);

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(settings.DeliveryTimeout);
        try
        {
            return (claimed.OwnTarget ?? channelHandler) switch
            {
                WebhookTarget webhook => ToReport(await webhooks.DeliverAsync(webhook, claimed, limit.Token)),
                CurlTarget => ToReport(await curl.RunAsync(claimed.Command.Text, limit.Token)),
                WorkflowTarget workflow => await workflows.StartAsync(workflow, claimed, limit.Token),
                TriggerTarget trigger => await schedules.FireAsync(trigger, claimed, limit.Token),
                _ => ToReport(Outcome.Failure("no_handler", "The command's target is not one that a handler serves.")),
            };
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            return new HandBack(claimed.Lease);
        }
        catch (Exception problem) when (IsFailedRequest(problem))
        {
            return ToReport(Describe(problem));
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
