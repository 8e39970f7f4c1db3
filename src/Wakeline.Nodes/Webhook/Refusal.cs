namespace Wakeline.Nodes.Webhook;

/// <summary>Why a caller is turned away.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Message">What the caller is told.</param>
/// <param name="Challenge">The way in which it may try again, for <c>WWW-Authenticate</c>, or null.</param>
internal sealed record Refusal(int Status, string Message, string? Challenge = null)
{
    public WebhookReply ToReply(Func<int, string, WebhookReply> write) =>
        Challenge is null ? write(Status, Message) : write(Status, Message).With("www-authenticate", Challenge);
}
