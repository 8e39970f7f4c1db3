using System.Diagnostics;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;

namespace Wakeline.Core.Executions.Running;

/// <summary>An execution's row as it was when this instance took it.</summary>
internal sealed record HeldExecution
{
    public static readonly SqlText Columns = new(
        """
        id, lease_token, version_id, mode, key, resume_secret, start_node, input, saves, crashes, awaits, errand_ids,
        passed_waits, url_epoch, parent_id, is_awaited, is_prompt, depth, uses_drafts, is_handler, command_token,
        retry_of, workflow_id, wait_till <= now() AS is_time_up, traceparent, now() - created_at AS age,
        is_awaited OR command_token IS NOT NULL OR retry_of IS NOT NULL AS has_ties,
        EXISTS (SELECT FROM wakeline_workflow_versions v WHERE v.id = version_id) AS has_workflow,
        (SELECT variables_stamp FROM wakeline_installation)
        """);

    private readonly long _takenAt = Stopwatch.GetTimestamp();

    public required RunLease Lease { get; init; }

    public long Id => Lease.ExecutionId;

    public required string WorkflowId { get; init; }

    public required Guid VersionId { get; init; }

    /// <summary>False if it began just as its workflow was deleted. An instance may still have the version.</summary>
    public required bool HasWorkflow { get; init; }

    public required string Mode { get; init; }

    public required Guid Key { get; init; }

    public required Guid ResumeSecret { get; init; }

    public required string StartNode { get; init; }

    public required byte[]? Input { get; init; }

    public required int Saves { get; init; }

    public required int Crashes { get; init; }

    /// <summary>Whether the time that it was waiting for has come, by the database's clock.</summary>
    public required bool IsTimeUp { get; init; }

    public required OpenErrand? Errand { get; init; }

    public required string[] PassedWaits { get; init; }

    public required int UrlEpoch { get; init; }

    public required Lineage Lineage { get; init; }

    public required bool IsPrompt { get; init; }

    /// <summary>The command that a trigger took, for the workflow to finish.</summary>
    public required CallbackToken? TakenCommand { get; init; }

    public required long? RetryOf { get; init; }

    public required Guid VariablesStamp { get; init; }

    /// <summary>Set if it was started on this instance a moment ago, and so has nothing more to load.</summary>
    public StartedRun? Started { get; init; }

    /// <summary>Whether its end means something for a parent, a command or an earlier execution.</summary>
    public required bool HasTies { get; init; }

    public string? TraceParent { get; init; }

    /// <summary>The time since it was stored.</summary>
    public TimeSpan Age
    {
        get => field + Stopwatch.GetElapsedTime(_takenAt);
        private init;
    }

    public static HeldExecution Read(Row row) => new()
    {
        Lease = new RunLease(row.Get<long>("id"), row.Get<Guid>("lease_token"), (Lane)row.Get<int>("taken_from")),
        WorkflowId = row.Get<string>("workflow_id"),
        VersionId = row.Get<Guid>("version_id"),
        HasWorkflow = row.Get<bool>("has_workflow"),
        Mode = row.Get<string>("mode"),
        Key = row.Get<Guid>("key"),
        ResumeSecret = row.Get<Guid>("resume_secret"),
        StartNode = row.Get<string>("start_node"),
        Input = row.Get<byte[]?>("input"),
        Saves = row.Get<int>("saves"),
        Crashes = row.Get<int>("crashes"),
        IsTimeUp = row.Get<bool>("is_time_up"),
        Errand = row.Get<string[]?>("errand_ids") is { } ids ? new(row.Choice<Awaited>("awaits"), ids) : null,
        PassedWaits = row.Get<string[]>("passed_waits"),
        UrlEpoch = row.Get<int>("url_epoch"),
        Lineage = new Lineage(row.Get<long?>("parent_id"), row.Get<int>("depth"), row.Get<bool>("uses_drafts"))
        {
            IsAwaited = row.Get<bool>("is_awaited"),
        },
        IsPrompt = row.Get<bool>("is_prompt"),
        TakenCommand = row.Get<bool>("is_handler")
            ? null
            : CallbackToken.Parse(row.Get<string?>("command_token") ?? ""),
        RetryOf = row.Get<long?>("retry_of"),
        VariablesStamp = row.Get<Guid>("variables_stamp"),
        HasTies = row.Get<bool>("has_ties"),
        TraceParent = row.Get<string?>("traceparent"),
        Age = row.Get<TimeSpan>("age"),
    };
}
