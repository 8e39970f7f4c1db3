using Microsoft.AspNetCore.Http;
using Wakeline.Core;
using Wakeline.Core.Executions;
using Wakeline.Workflows;

namespace Wakeline.Functions.Http;

/// <summary>A person reads the answer at a form's address, so it says in words what programs get as JSON.</summary>
internal static class FormReply
{
    private const string Finished = "This form is finished, and takes no more answers.";

    private static readonly (WebhookReply Stock, string Words)[] Wordings =
    [
        (StockReplies.Ended, Finished),
        (StockReplies.Failed, "Your answers came, but could not be dealt with. Try again later."),
        (StockReplies.Stored, "This page is not the one that is due now. Try its link again in a moment."),
        (StockReplies.StillRunning, "Your answers have arrived, and are being handled. You can close this page."),
    ];

    public static async Task<IResult> FromAsync(Task<WebhookReply> answer)
    {
        try
        {
            var reply = await answer;
            var wording = Wordings.FirstOrDefault(one => one.Stock.Body.Span.SequenceEqual(reply.Body.Span));
            return wording.Words is { } words ? Say(reply.Status, words) : new WorkflowReply(reply);
        }
        catch (RefusalException refusal) when (refusal.Code == "execution_ended")
        {
            return Say(StatusCodes.Status409Conflict, Finished);
        }
        catch (RefusalException refusal) when (refusal.Code == "not_found")
        {
            return Say(StatusCodes.Status404NotFound, "There is no open form at this address.");
        }
    }

    private static IResult Say(int status, string words) => Results.Text(words, statusCode: status);
}
