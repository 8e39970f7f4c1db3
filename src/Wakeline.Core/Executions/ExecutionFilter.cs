using System.Globalization;
using Wakeline.Core.Input;
using Wakeline.Core.Timers;

namespace Wakeline.Core.Executions;

internal sealed record ExecutionFilter(string? WorkflowId, ExecutionStatus? Status, string? Owner = null)
{
    public static readonly string[] Parameters =
        ["workflowId", "status", "mode", "startedAfter", "startedBefore", "parentExecutionId", "retryOf"];

    public string? Mode { get; init; }

    /// <summary>For one that has not started, this and the next go by when it was queued.</summary>
    public DateTime? StartedAfter { get; init; }

    public DateTime? StartedBefore { get; init; }

    public long? ParentId { get; init; }

    public long? RetryOf { get; init; }

    public static ExecutionFilter Read(Fields query) =>
        new(query["workflowId"]?.Text(), query["status"]?.Choice<ExecutionStatus>())
        {
            Mode = query["mode"] is { } mode ? ReadMode(mode) : null,
            StartedAfter = ReadTime(query["startedAfter"]),
            StartedBefore = ReadTime(query["startedBefore"]),
            ParentId = ReadId(query["parentExecutionId"]),
            RetryOf = ReadId(query["retryOf"]),
        };

    private static string ReadMode(Field field) => Modes.All.Contains(field.Text())
        ? field.Text()
        : throw field.Expected($"one of {string.Join(", ", Modes.All)}");

    private static DateTime? ReadTime(Field? field) => field is { } time ? Moments.Read(time, TimeZoneInfo.Utc) : null;

    private static long? ReadId(Field? field) => field switch
    {
        null => null,
        { } given when long.TryParse(given.Text(), NumberStyles.None, CultureInfo.InvariantCulture, out var id) => id,
        { } given => throw given.Expected("the id of an execution"),
    };
}
