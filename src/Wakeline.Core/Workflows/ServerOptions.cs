using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Core.Workflows;

/// <summary>The settings of a workflow that mean something only to a server.</summary>
internal sealed record ServerOptions(
    string? ErrorWorkflow, bool KeepsSuccesses, bool KeepsFailures, bool KeepsManualRuns, string[]? Callers)
{
    public static ServerOptions Read(JsonObject document)
    {
        var settings = document["settings"] as JsonObject;
        string? Setting(string name) =>
            settings?[name] is { } value && Js.ToText(value) is not ("" or "DEFAULT") and var text ? text : null;

        return new ServerOptions(
            Setting("errorWorkflow"),
            Setting("saveDataSuccessExecution") != "none",
            Setting("saveDataErrorExecution") != "none",
            Setting("saveManualExecutions") != "false",
            Setting("callerPolicy") switch
            {
                "none" => [],
                "workflowsFromAList" => (Setting("callerIds") ?? "").Split(',', StringSplitOptions.TrimEntries),
                _ => null,
            });
    }
}
