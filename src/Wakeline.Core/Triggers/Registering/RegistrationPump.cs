using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Background;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Triggers.Registering;

/// <summary>Takes up the registrations that a crash or a failing service has left unsettled.</summary>
internal sealed class RegistrationPump(
    Postgres postgres,
    Registrar registrar,
    Switchboard switchboard,
    Settings settings,
    IHostApplicationLifetime lifetime,
    ILogger<RegistrationPump> log)
    : Pump(Topic.Listeners, new Bell(), switchboard, settings, log)
{
    protected override async Task<TimeSpan> RoundAsync()
    {
        var workflowId = await postgres.FindAsync(
            $"""
            UPDATE wakeline_registrations SET due_at = now() + {Registration.Grace}
            WHERE id = (
                SELECT id FROM wakeline_registrations WHERE {Registration.IsUnsettled} AND due_at <= now()
                ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED)
            RETURNING workflow_id
            """,
            row => row.Get<string>("workflow_id"));
        if (workflowId is null)
        {
            return Registration.Grace;
        }

        try
        {
            await registrar.SettleAsync(workflowId);
        }
        catch (OperationCanceledException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            // It falls due again, for another instance.
        }

        return TimeSpan.Zero;
    }
}
