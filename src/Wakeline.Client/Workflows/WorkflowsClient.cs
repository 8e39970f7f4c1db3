using System.Net;
using System.Text.Json.Nodes;

namespace Wakeline.Client;

/// <summary>The calls about workflows. An unknown id throws, with the code <c>not_found</c>.</summary>
public sealed class WorkflowsClient
{
    private readonly Transport _transport;

    internal WorkflowsClient(Transport transport) => _transport = transport;

    /// <summary>Stores a workflow in n8n's format, as a new version if the server has one with its id.</summary>
    public async Task<SavedWorkflow> SaveAsync(JsonObject workflow, CancellationToken cancellationToken = default)
    {
        if (workflow["id"]?.ToString() is { Length: > 0 } id)
        {
            try
            {
                return await _transport
                    .SendAsync<SavedWorkflow>(HttpMethod.Put, PathOf(id), workflow, null, cancellationToken)
                    .ConfigureAwait(false);
            }
            catch (WakelineException refusal) when (refusal.Status == HttpStatusCode.NotFound)
            {
                // It is new.
            }
        }

        return await _transport.PostAsync<SavedWorkflow>("workflows", workflow, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>Saves and activates workflows in order, all or none. One that is unchanged gets no version.</summary>
    public async Task<IReadOnlyList<DeployedWorkflow>> DeployAsync(
        IEnumerable<WorkflowToDeploy> workflows, CancellationToken cancellationToken = default) =>
        (await _transport.PostAsync<Page<DeployedWorkflow>>("deployments", new { workflows }, cancellationToken)
            .ConfigureAwait(false)).Data;

    /// <summary>
    /// Says what in a workflow would keep this server from activating it, such as a node that it lacks. Stores nothing,
    /// and does not look for webhook paths that are taken.
    /// </summary>
    public async Task<IReadOnlyList<WorkflowProblem>> FindObstaclesAsync(
        JsonObject workflow, CancellationToken cancellationToken = default) =>
        (await _transport.PostAsync<Page<WorkflowProblem>>("deployments/obstacles", workflow, cancellationToken)
            .ConfigureAwait(false)).Data;

    /// <summary>Applies operations to the latest version, all or none. One that fails throws.</summary>
    /// <param name="id">The workflow.</param>
    /// <param name="operations">Objects such as <c>new { type = "addTag", tag = "live" }</c>, or JSON nodes.</param>
    /// <param name="versionId">If given and not the latest, this throws with the code <c>stale_version</c>.</param>
    /// <param name="cancellationToken">Cancels the call. The patch may have been saved.</param>
    public Task<SavedWorkflow> PatchAsync(
        string id,
        IEnumerable<object?> operations,
        string? versionId = null,
        CancellationToken cancellationToken = default) =>
        _transport.PostAsync<SavedWorkflow>(
            $"{PathOf(id)}/patch", new { ops = operations, versionId }, cancellationToken);

    /// <summary>Says what <see cref="PatchAsync"/> would do, or throws as it would. Stores nothing.</summary>
    public Task<PatchPreview> PreviewPatchAsync(
        string id,
        IEnumerable<object?> operations,
        string? versionId = null,
        CancellationToken cancellationToken = default) =>
        _transport.PostAsync<PatchPreview>(
            $"{PathOf(id)}/patch", new { ops = operations, versionId, dryRun = true }, cancellationToken);

    /// <summary>Reads a workflow's latest version.</summary>
    public Task<SavedWorkflow> GetAsync(string id, CancellationToken cancellationToken = default) =>
        _transport.GetAsync<SavedWorkflow>(PathOf(id), cancellationToken);

    /// <summary>Lists all workflows, fetching more as they are needed.</summary>
    public IAsyncEnumerable<SavedWorkflow> ListAsync(CancellationToken cancellationToken = default) =>
        _transport.ListAsync<SavedWorkflow>("workflows?limit=100", cancellationToken);

    /// <summary>Makes the latest version the active one. If it cannot run, this throws and lists why.</summary>
    public Task<SavedWorkflow> ActivateAsync(string id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<SavedWorkflow>($"{PathOf(id)}/activate", null, cancellationToken);

    /// <summary>Switches its triggers off. Runs that have begun go on.</summary>
    public Task<SavedWorkflow> DeactivateAsync(string id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<SavedWorkflow>($"{PathOf(id)}/deactivate", null, cancellationToken);

    /// <summary>Deletes a workflow, and gives it as it was.</summary>
    public Task<SavedWorkflow> DeleteAsync(string id, CancellationToken cancellationToken = default) =>
        _transport.SendAsync<SavedWorkflow>(HttpMethod.Delete, PathOf(id), null, null, cancellationToken);

    /// <summary>Starts a run at the manual or sub-workflow trigger, and returns once it is stored.</summary>
    /// <param name="id">The workflow.</param>
    /// <param name="input">An object for one item or a list for several. Null stands for one empty item.</param>
    /// <param name="cancellationToken">Cancels the call, not the run.</param>
    public Task<Execution> RunAsync(string id, object? input = null, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<Execution>($"{PathOf(id)}/run", new { input }, cancellationToken);

    private static string PathOf(string id) => $"workflows/{Uri.EscapeDataString(id)}";
}
