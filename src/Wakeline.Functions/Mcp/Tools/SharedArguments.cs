using static Wakeline.Functions.Mcp.Argument;

namespace Wakeline.Functions.Mcp.Tools;

/// <summary>The arguments that several tools take.</summary>
internal static class SharedArguments
{
    public static readonly Argument Once = Text(
        ToolCall.Once,
        "A name of your choice for this piece of work. For a day, a repeat with the same name and arguments gives "
            + "the first result and starts nothing.");

    public static readonly Argument Limit = Integer("limit", 1, 1000, "How many entries to give. Default 50.");

    public static readonly Argument Cursor = Text("cursor", "The nextCursor of the reply before, for more entries.");

    public static Argument Wait(string what, int usualSeconds) => Integer(
        ToolCall.Wait, 0, ToolCall.LongestWaitSeconds, $"How long to wait for {what}. Default {usualSeconds}.") with
    {
        Alias = "wait",
    };

    public static Argument Target(string name, string description) => Object(
        name,
        description,
        Choice("type", "Give with it only the fields of that type.", "channel", "workflow", "webhook").Required(),
        Text("channel", "For channel: its name. Whoever claims from it gets the work."),
        Text("eventType", "For channel: a label that claims can filter by."),
        Text("workflowId", "For workflow: the id of an active workflow to run."),
        Text("url", "For webhook: an http or https URL to POST to."),
        Object("headers", "For webhook: header names and their values.").For("webhook"),
        Flag("awaitCallback", "For webhook: its result is what it later posts to the callbackurl header.")
            .For("webhook"));
}
