using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Credentials;
using Wakeline.Core.Database;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Core.Triggers.Registering;

/// <summary>Brings outside services into line with a workflow's registrations, one instance at a time.</summary>
internal sealed partial class Registrar(
    Postgres postgres, HookCalls hooks, IHostApplicationLifetime lifetime, ILogger<Registrar> log)
{
    // With the backoff, about two hours.
    private const int MostFailedDeletes = 25;

    private readonly Pacer _turns = new(new SharedPaceStore(postgres), TimeProvider.System);

    /// <summary>Those of some workflows that have anything to settle.</summary>
    public Task<List<string>> FindUnsettledAsync(string[] workflowIds) => postgres.QueryAsync(
        $"""
        SELECT DISTINCT workflow_id FROM wakeline_registrations
        WHERE workflow_id = ANY({workflowIds}) AND {Registration.IsUnsettled}
        """,
        row => row.Get<string>("workflow_id"));

    /// <summary>Deletes what is no longer wanted, then creates what is, up to the first create that fails.</summary>
    /// <returns>Why that one failed, or null. Whatever has failed is tried again later.</returns>
    public async Task<Problem?> SettleAsync(string workflowId, bool onlyDeletes = false)
    {
        await using var turn = await _turns.TakeTurnAsync($"registrations:{workflowId}", lifetime.ApplicationStopping);
        var all = await ListAsync(workflowId);
        foreach (var retired in all.Where(one => !one.IsWanted))
        {
            await RetireAsync(retired, [.. all.Where(one => one.IsWanted)]);
        }

        // One that was added since has not had its forerunner deleted. Whoever added it comes next.
        var left = onlyDeletes ? [] : (await ListAsync(workflowId)).Where(one => all.Exists(old => old.Id == one.Id));
        foreach (var missing in left.Where(one => one is { IsWanted: true, Presence: not Presence.Present }))
        {
            await NoteAsync(missing, Presence.Unknown);
            if (await hooks.CreateAsync(missing) is { } reason)
            {
                await PutOffAsync(missing, "registered", reason);
                var message = $"Its webhook could not be registered. {reason}";
                return Problem.Refusal(ProblemCode.RegistrationFailed, message, missing.Node);
            }

            await NoteAsync(missing, Presence.Present);
        }

        return null;
    }

    private async Task RetireAsync(Registration retired, Registration[] wanted)
    {
        if (retired.Presence != Presence.Absent && !await TryHandOverAsync(retired, wanted))
        {
            await NoteAsync(retired, Presence.Unknown);
            if (await hooks.DeleteAsync(retired) is { } reason)
            {
                // A successor shares its static data or its address, so a later try would delete the successor's.
                var hasSuccessor = wanted.Any(one => one.Node == retired.Node || one.Address == retired.Address);
                if (!hasSuccessor && retired.Failures + 1 < MostFailedDeletes)
                {
                    await PutOffAsync(retired, "unregistered", reason);
                    return;
                }

                LogLeft(retired.Node, retired.WorkflowId, reason);
            }
        }

        await postgres.ExecuteAsync($"DELETE FROM wakeline_registrations WHERE id = {retired.Id}");
    }

    /// <summary>A trigger that a new version has not changed stays registered, so that no event is missed.</summary>
    private async Task<bool> TryHandOverAsync(Registration retired, Registration[] wanted)
    {
        foreach (var successor in wanted)
        {
            if (await hooks.AreSameAsync(retired, successor))
            {
                await NoteAsync(successor, retired.Presence);
                return true;
            }
        }

        return false;
    }

    private Task<List<Registration>> ListAsync(string workflowId) => postgres.QueryAsync(
        $"SELECT * FROM wakeline_registrations WHERE workflow_id = {workflowId} ORDER BY node, id", Registration.Read);

    private Task<int> NoteAsync(Registration registration, Presence presence) => postgres.ExecuteAsync(
        $"UPDATE wakeline_registrations SET presence = {Json.Name(presence)} WHERE id = {registration.Id}");

    private Task<int> PutOffAsync(Registration registration, string verb, string reason)
    {
        LogFailed(registration.Node, registration.WorkflowId, verb, reason);
        var pause = Backoff.After(registration.Failures + 1, Random.Shared.NextDouble());
        return postgres.ExecuteAsync(
            $"""
            UPDATE wakeline_registrations
            SET failures = failures + (id = {registration.Id})::int, due_at = now() + {pause}
            WHERE workflow_id = {registration.WorkflowId}
            """);
    }

    [LoggerMessage(LogLevel.Warning, "The webhook of {Node} in the workflow {Workflow} could not be {Verb}: {Reason}")]
    private partial void LogFailed(string node, string workflow, string verb, string reason);

    [LoggerMessage(
        LogLevel.Warning,
        "An old webhook of {Node} in the workflow {Workflow} is left at its service. Remove it there. {Reason}")]
    private partial void LogLeft(string node, string workflow, string reason);
}
