using System.Text;
using Wakeline.Workflows;

namespace Wakeline.Core.Executions;

/// <summary>What a caller is told when no node has anything to say. None gives a workflow's details away.</summary>
internal static class StockReplies
{
    public static readonly WebhookReply Empty = new(200, new Dictionary<string, string>(), default);

    public static readonly WebhookReply Failed = Saying(500, "workflow_failed", "The workflow failed.");

    public static readonly WebhookReply Ended = Saying(409, "execution_ended", "The execution has ended.");

    public static readonly WebhookReply Stored =
        Saying(202, "stored", "The callback is stored, and is used when its turn comes.");

    public static readonly WebhookReply StillRunning =
        Saying(202, "running", "The request was taken, and the workflow goes on.");

    private static WebhookReply Saying(int status, string code, string message) => new(
        status,
        new Dictionary<string, string> { ["Content-Type"] = "application/json; charset=utf-8" },
        Encoding.UTF8.GetBytes(RawJson.Of(new { code, message }).Text));
}
