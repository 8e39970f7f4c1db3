using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Wakeline.Core.Database;
using Wakeline.Workflows.Checkpoints;

namespace Wakeline.Core.Executions;

/// <summary>n8n's names, as its API's clients expect them.</summary>
internal enum ExecutionStatus
{
    New,
    Running,
    Waiting,
    Success,
    Error,
    Canceled,

    /// <summary>Given up because every instance that took it died.</summary>
    Crashed,
}

/// <summary>An execution as the API shows it.</summary>
[JsonNumberHandling(JsonNumberHandling.WriteAsString)]
internal sealed record Execution(
    long Id,
    ExecutionStatus Status,
    string WorkflowId,
    Guid VersionId,
    string Mode,
    string? Error,
    string? FailedNode,
    string? WaitingFor,
    DateTime? WaitTill,
    long? ParentExecutionId,
    long? RetryOf,
    long? RetrySuccessId,
    DateTime CreatedAt,
    DateTime? StartedAt,
    DateTime? StoppedAt)
{
    /// <summary>Without the large columns.</summary>
    public static readonly SqlText Columns = new(
        """
        id, status, workflow_id, version_id, mode, error, failed_node, awaits, wait_till, parent_id, retry_of,
        retry_success_id, created_at, started_at, stopped_at
        """);

    /// <summary>For an execution <c>e</c>.</summary>
    public static readonly SqlText WorkflowNameColumn =
        new("(SELECT w.name FROM wakeline_workflows w WHERE w.id = e.workflow_id) AS workflow_name");

    /// <summary>What the workflow is called now. Only lists and outlines have it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? WorkflowName { get; init; }

    /// <summary>As in n8n, true only for a success.</summary>
    public bool Finished => Status == ExecutionStatus.Success;

    /// <summary>The fields of the last node's items. Lists leave it out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonArray? Output { get; init; }

    /// <summary>Every node's runs, if they were asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonObject? Data { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonObject? WorkflowData { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? CustomData { get; init; }

    /// <summary>Why the output or the data is left out, if it could not be read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? DataError { get; init; }

    public static long ParseId(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            ? id
            : throw RefusalException.NotFound("execution", text);

    public static Execution Read(Row row) => new(
        row.Get<long>("id"),
        row.Choice<ExecutionStatus>("status"),
        row.Get<string>("workflow_id"),
        row.Get<Guid>("version_id"),
        row.Get<string>("mode"),
        row.Get<string?>("error"),
        row.Get<string?>("failed_node"),
        row.Get<string?>("awaits"),
        row.TimeOrNull("wait_till"),
        row.Get<long?>("parent_id"),
        row.Get<long?>("retry_of"),
        row.Get<long?>("retry_success_id"),
        row.Time("created_at"),
        row.Get<DateTime?>("started_at"),
        row.Get<DateTime?>("stopped_at"));

    public static Execution ReadWithName(Row row) =>
        Read(row) with { WorkflowName = row.Get<string?>("workflow_name") };

    public static Execution ReadWithOutput(Row row)
    {
        var (execution, packed) = (Read(row), row.Get<byte[]?>("output"));
        try
        {
            return execution with { Output = packed is null ? null : Checkpoint.UnpackFields(packed) };
        }
        catch (Exception problem) when (SavedRun.IsUnreadable(problem))
        {
            return execution with { DataError = SavedRun.Explain(problem) };
        }
    }
}
