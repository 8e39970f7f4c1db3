using Microsoft.Extensions.Hosting;
using Wakeline.Core.Database;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Triggers.Registering;

/// <summary>Calls a trigger's hooks, with no transaction or lock of the database held meanwhile.</summary>
internal sealed class HookCalls(
    Postgres postgres,
    WorkflowVersions versions,
    WorkflowHosts hosts,
    StaticData staticData,
    IHostApplicationLifetime lifetime)
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    /// <summary>Makes sure that the service has the address. Answers why that failed, or null.</summary>
    public Task<string?> CreateAsync(Registration registration) =>
        CallAsync(registration, async (trigger, context) =>
        {
            if (!trigger.CanCheck || !await trigger.IsRegisteredAsync(context, registration.Address))
            {
                await trigger.RegisterAsync(context, registration.Address);
            }
        });

    /// <summary>Makes sure that the service no longer has the address. Answers why that failed, or null.</summary>
    public Task<string?> DeleteAsync(Registration registration) =>
        CallAsync(registration, async (trigger, context) =>
        {
            if (registration.Presence == Presence.Present
                || await trigger.IsRegisteredAsync(context, registration.Address))
            {
                await trigger.UnregisterAsync(context, registration.Address);
            }
        });

    /// <summary>Whether two registrations are of one address, by a node that is set up in the same way.</summary>
    public async Task<bool> AreSameAsync(Registration earlier, Registration later) =>
        (earlier.Node, earlier.Address) == (later.Node, later.Address)
        && (await versions.FindAsync(earlier.VersionId))?.Compiled[earlier.Node] is { } old
        && (await versions.FindAsync(later.VersionId))?.Compiled[later.Node] is { } next
        && (old.Implementation, old.Parameters.Version) == (next.Implementation, next.Parameters.Version)
        && Js.DeepEquals(old.Definition.Parameters, next.Definition.Parameters)
        && old.Definition.CredentialTypes.Select(old.Definition.FindCredential)
            .SequenceEqual(next.Definition.CredentialTypes.Select(next.Definition.FindCredential));

    private async Task<string?> CallAsync(Registration registration, Func<WebhookTrigger, NodeContext, Task> hooks)
    {
        var version = await versions.FindAsync(registration.VersionId);
        if (version?.Compiled[registration.Node].Implementation is not WebhookTrigger trigger)
        {
            return "Its type is no longer installed.";
        }

        var stop = lifetime.ApplicationStopping;
        var stored = await staticData.PeekAsync(version.WorkflowId);
        var data = new StaticCopy(postgres, staticData, version.WorkflowId, stored);
        var host = await hosts.ForAsync(version);
        using var http = new HttpMessageInvoker(new SavingFirst(data, host.Http));
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(TimeLimit);
        string? failure = null;
        try
        {
            var context = DetachedContext.Create(
                version.Compiled, host with { Http = http }, registration.Node, data.Data, limit.Token);
            await hooks(trigger, context).WaitAsync(limit.Token);
        }
        catch (Exception problem) when (!stop.IsCancellationRequested)
        {
            failure = limit.IsCancellationRequested
                ? $"It did not finish within {TimeLimit.TotalSeconds} s."
                : problem.Message;
        }

        // Even a hook that failed may have noted what is needed to undo it.
        await data.SaveAsync(stop);
        return failure;
    }

    /// <summary>A service may call the address before it answers, to ask for a secret that the hook made.</summary>
    private sealed class SavingFirst(StaticCopy data, HttpMessageInvoker network) : HttpMessageHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            await data.SaveAsync(cancellationToken);
            return await network.SendAsync(request, cancellationToken);
        }
    }
}
