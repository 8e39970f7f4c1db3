using System.Runtime.CompilerServices;
using Wakeline.Core.Database;
using Wakeline.Core.Telemetry;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Running;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Executions.Running;

/// <summary>
/// The fastest path, for a busy webhook whose workflow only computes: its <see cref="Rehearsal"/> is stored as an
/// execution that has already ended. That takes one commit, and the caller hears nothing before it.
/// </summary>
internal sealed class Rehearsals(Postgres postgres, RunRoom room, Settings settings)
{
    private readonly ConditionalWeakTable<WorkflowVersion, Odds> _odds = [];
    private readonly Batcher<Ended, long> _batcher = new(runs => InsertAsync(postgres, runs));

    /// <summary>Returns the caller's answer, or null if nothing has happened and the run has yet to start.</summary>
    /// <param name="execution">The run.</param>
    /// <param name="host">Its way to the outside.</param>
    /// <param name="reply">The trigger's own answer, or null if the run owes one.</param>
    public async Task<WebhookReply?> TryAsync(NewExecution execution, WorkflowHost host, WebhookReply? reply)
    {
        var odds = _odds.GetValue(execution.Version, version => new Odds(version));
        if (!settings.FastPath || !odds.IsWorthTrying() || !room.TryTakeForNew(execution.Lane))
        {
            return null;
        }

        try
        {
            // Unless the rehearsal counts, this is never stopped, and so never exported.
            var span = RunTelemetry.Start(execution.TraceParent, execution.Version.WorkflowId, execution.Mode);
            var rehearsal = new Rehearsal(execution, host);
            var ended = await rehearsal.RunAsync(owesReply: reply is null) is { } run
                ? Pack(execution, rehearsal.Key, run)
                : null;
            odds.Note(hasCounted: ended is not null);
            if (ended is null)
            {
                return null;
            }

            var id = await _batcher.AddAsync(ended);
            rehearsal.Publish();
            RunTelemetry.Ended(execution.Version.WorkflowId, ExecutionStatus.Success, ended.Length);
            span?.Identify(id, execution.Version).Rest(RunStatus.Success);
            span?.Stop();
            return reply ?? rehearsal.FirstReply ?? StockReplies.Empty;
        }
        finally
        {
            room.Free(execution.Lane, mayLeaveWork: false);
        }
    }

    /// <summary>Null if it is too large to share a statement.</summary>
    private static Ended? Pack(NewExecution execution, Guid key, WorkflowRun run)
    {
        var shelf = new FileShelf();
        var (head, journal) = Checkpoint.Take(run.State, savedRuns: 0, shelf);
        var output = Checkpoint.PackWithLinks(run.Result, shelf);
        return shelf.Unstored.Count == 0 && head.Length + journal.Length + output.Length <= Batcher.MostBytesEach
            ? new Ended(execution, key, run.State.Elapsed, head.ToArray(), journal.ToArray(), output.ToArray())
            : null;
    }

    /// <summary>Returns their ids, which only spans need: without those, each is zero.</summary>
    private static async Task<long[]> InsertAsync(Postgres postgres, Ended[] runs)
    {
        T[] Each<T>(Converter<Ended, T> column) => Array.ConvertAll(runs, column);

        // Like any other, a run whose workflow has just been deleted is not kept.
        var stored = await postgres.QueryAsync(Sql.Prepared(
            $"""
            WITH new AS (
                SELECT * FROM unnest(
                    {Each(run => run.Key)}, {Each(run => run.Execution.Version.WorkflowId)},
                    {Each(run => run.Execution.Version.Id)}, {Each(run => run.Execution.Mode)},
                    {Each(run => run.Execution.StartNode)}, {Each(run => run.Execution.IsPrompt)},
                    {Each(run => run.Execution.Version.Options.KeepsSuccesses)}, {Each(run => run.Length)},
                    {Each(run => run.Head)}, {Each(run => run.Journal)}, {Each(run => run.Output)}
                ) AS new (key, workflow, version, mode, node, is_prompt, is_kept, length, head, journal, output)
            ), ended AS (
                INSERT INTO wakeline_executions
                    (key, workflow_id, version_id, mode, start_node, is_prompt, head, output, status, saves,
                     created_at, started_at, stopped_at, is_kept)
                SELECT key, workflow, version, mode, node, is_prompt, head, output, 'success', 1,
                       now() - length, now() - length, now(),
                       is_kept AND (SELECT true FROM wakeline_workflow_versions WHERE id = version) IS TRUE
                FROM new
                RETURNING id, key
            ), journals AS (
                INSERT INTO wakeline_execution_journals SELECT id, 0, journal FROM ended JOIN new USING (key)
            )
            SELECT key, id FROM ended WHERE {Tracing.IsOn}
            """),
            row => (row.Get<Guid>("key"), row.Get<long>("id")));
        var ids = stored.ToDictionary();
        return Each(run => ids.GetValueOrDefault(run.Key));
    }

    private sealed record Ended(
        NewExecution Execution, Guid Key, TimeSpan Length, byte[] Head, byte[] Journal, byte[] Output);

    /// <summary>Keeps wasted rehearsals rare: each in a row doubles the calls that go by before the next.</summary>
    private sealed class Odds(WorkflowVersion version)
    {
        // A workflow that is seldom called has nothing to gain.
        private const int FirstCalls = 8;
        private const int MostDoublings = 10;

        private readonly bool _onlyComputes =
            !version.Compiled.Nodes.Any(node => node.TouchesOutside || node.UsesStaticData);

        private readonly Lock _gate = new();
        private int _toPass = FirstCalls;
        private int _wasted;

        public bool IsWorthTrying()
        {
            lock (_gate)
            {
                return _onlyComputes && (_toPass = Math.Max(_toPass - 1, -1)) < 0;
            }
        }

        public void Note(bool hasCounted)
        {
            lock (_gate)
            {
                _wasted = hasCounted ? 0 : Math.Min(_wasted + 1, MostDoublings);
                _toPass = hasCounted ? 0 : 1 << _wasted;
            }
        }
    }
}
