using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Database;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Executions.Running;

/// <summary>Starts a workflow's error workflow or its own Error Trigger, in the transaction that fails it.</summary>
internal sealed partial class ErrorWorkflows(
    WorkflowVersions versions, ExecutionWriter writer, Installation installation, ILogger<ErrorWorkflows> log)
{
    public async Task StartAsync(Session transaction, WorkflowVersion failed, HeldExecution execution, ExecutionEnd end)
    {
        if (execution.Mode is Modes.Manual or Modes.Error)
        {
            return;
        }

        // What an error workflow calls may fail in its turn and name the same one. The depth ends that.
        var handler = execution.Lineage.Depth < Lineage.MaxDepth ? await FindAsync(transaction, failed) : null;
        if (handler?.ErrorTrigger is { } trigger)
        {
            var run = new NewExecution(handler, Modes.Error, trigger.Name, [new Item(Describe(failed, execution, end))])
            {
                Lineage = new Lineage(Depth: execution.Lineage.Depth + 1),
            };
            await writer.InsertAsync(transaction, run);
        }
        else if (failed.Options.ErrorWorkflow is { } named)
        {
            LogNotStarted(named, execution.Id);
        }
    }

    // An error workflow need not be active: nobody would notice that it was not, until it was needed.
    private async Task<WorkflowVersion?> FindAsync(Session transaction, WorkflowVersion failed)
    {
        try
        {
            return failed.Options.ErrorWorkflow is { } id
                ? (await versions.ForNewRunAsync(transaction, id, orDraft: true)).Version
                : failed;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private JsonObject Describe(WorkflowVersion failed, HeldExecution execution, ExecutionEnd end) => new()
    {
        ["execution"] = new JsonObject
        {
            ["id"] = $"{execution.Id}",
            ["url"] = $"{installation.PublicUrl}api/v1/executions/{execution.Id}",
            ["retryOf"] = execution.RetryOf is { } first ? $"{first}" : null,
            ["error"] = new JsonObject
            {
                ["message"] = end.Error,
                ["node"] = new JsonObject { ["name"] = end.FailedNode },
            },
            ["lastNodeExecuted"] = end.FailedNode,
            ["mode"] = execution.Mode,
        },
        ["workflow"] = new JsonObject { ["id"] = failed.WorkflowId, ["name"] = failed.Compiled.Definition.Name },
    };

    [LoggerMessage(
        LogLevel.Warning,
        "The error workflow {Workflow} was not started for the execution {Id}: it is missing or has no Error Trigger.")]
    private partial void LogNotStarted(string workflow, long id);
}
