using Wakeline.Core.Database;

namespace Wakeline.Core.Executions.Outlines;

/// <summary>The part of an outline that is quick to read, and that tells whether the rest has changed.</summary>
internal sealed record OutlineRow(
    Execution Execution,
    int Saves,
    bool IsInline,
    Guid? CommandId,
    Guid? TimerId,
    string[] ErrandIds,
    Guid ResumeSecret,
    int PassedWaits)
{
    public string Revision => $"{Saves}-{Json.Name(Execution.Status)}-{Execution.RetrySuccessId ?? 0}";

    public static async Task<OutlineRow> GetAsync(Postgres postgres, long id) =>
        await postgres.FindAsync(
            $"""
            SELECT {Execution.Columns}, {Execution.WorkflowNameColumn}, saves, command_id, errand_ids, resume_secret,
                   cardinality(passed_waits) AS passed_waits,
                   (SELECT t.id FROM wakeline_timers t WHERE t.id = e.request_id) AS timer_id,
                   EXISTS (
                       SELECT FROM wakeline_workflow_versions v WHERE v.id = e.version_id AND is_inline) AS is_inline
            FROM wakeline_executions e WHERE id = {id} AND is_kept
            """,
            row => new OutlineRow(
                Execution.ReadWithName(row),
                row.Get<int>("saves"),
                row.Get<bool>("is_inline"),
                row.Get<Guid?>("command_id"),
                row.Get<Guid?>("timer_id"),
                row.Get<string[]?>("errand_ids") ?? [],
                row.Get<Guid>("resume_secret"),
                row.Get<int>("passed_waits")))
        ?? throw RefusalException.NotFound("execution", id);
}
