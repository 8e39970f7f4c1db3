using Microsoft.Extensions.AI;

namespace Wakeline.Nodes.Agents.Models;

/// <summary>Asks by Chat Completions, or by the Responses API if the server or the model has only that.</summary>
internal sealed class EitherApiClient(IChatClient completions, IChatClient responses)
    : DelegatingChatClient(completions)
{
    public override async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages, ChatOptions? options = null, CancellationToken cancellationToken = default)
    {
        try
        {
            return await base.GetResponseAsync(messages, options, cancellationToken);
        }
        catch (ServiceException first) when (IsNotServed(first.Status))
        {
            try
            {
                return await responses.GetResponseAsync(messages, options, cancellationToken);
            }
            catch (ServiceException second) when (IsNotServed(second.Status))
            {
                // The first is the likelier to say what is missing, such as the model.
                throw new NodeException(first.Message, first);
            }
        }
    }

    public static bool IsNotServed(int status) => status is 404 or 405 or 501;

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            responses.Dispose();
        }

        base.Dispose(disposing);
    }
}
