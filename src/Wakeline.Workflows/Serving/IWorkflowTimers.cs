using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>
/// The timers of one workflow in one conversation, who see no others. Each answer has the time, as <c>now</c>.
/// Only Wakeline implements it, so it may grow.
/// </summary>
public interface IWorkflowTimers
{
    /// <summary>Sets a timer in place of any of the same name, and describes it with its next firings.</summary>
    /// <param name="request">
    /// The fields of <c>POST /api/v1/timers</c>, without <c>owner</c>. Without a target, it wakes this workflow.
    /// </param>
    /// <param name="trigger">The name of the trigger at which a workflow is woken, or null for the usual one.</param>
    /// <param name="idempotencyKey">For a day, a repeat sets nothing and describes the first call's timer.</param>
    /// <exception cref="NodeException">The request is wrong, or is past a cap.</exception>
    Task<JsonObject> SetAsync(JsonObject request, string? trigger, string idempotencyKey);

    /// <summary>Describes the sleeping and paused timers under <c>timers</c>, the soonest first.</summary>
    Task<JsonObject> ListAsync();

    /// <summary>Cancels a timer. If there is none of that name, or it is done, <c>cancelled</c> is false.</summary>
    /// <exception cref="NodeException">The text cannot be a name.</exception>
    Task<JsonObject> CancelAsync(string name);
}
