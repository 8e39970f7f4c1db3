namespace Wakeline.Core.Executions;

/// <summary>What started an execution, in n8n's words.</summary>
internal static class Modes
{
    public const string Manual = Wakeline.Workflows.Running.RunRequest.ManualMode;
    public const string Trigger = "trigger";
    public const string Webhook = "webhook";
    public const string SubWorkflow = "integrated";
    public const string Error = "error";
    public const string Retry = "retry";

    public static readonly string[] All = [Manual, Trigger, Webhook, SubWorkflow, Error, Retry];
}
