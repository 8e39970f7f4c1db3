namespace Wakeline.Nodes.Webhook;

/// <summary>A request cannot be used. The message is for whoever sent it.</summary>
internal sealed class BadRequestException(int status, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public int Status => status;
}
