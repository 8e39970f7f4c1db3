using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Timers;
using Timer = Wakeline.Core.Timers.Timer;

namespace Wakeline.Core.Keys.Scoped;

/// <summary>Timers, within a key's grants.</summary>
internal sealed class ScopedTimers(TimerStore timers)
{
    /// <summary>An agent's timer is its own, and goes to its inbox unless it names a target.</summary>
    public async Task<Timer> SetAsync(ApiKey key, Field request, IdempotencyKey? once)
    {
        if (!key.IsAdmin)
        {
            request = WithDefaults(request, key.Owner!, key.Inbox!);
            var fields = request.AnyObject();
            _ = key.OwnerFor(fields.Required("owner").Name());
            key.RequireTarget(Target.Read(fields.Required("target")), "target");
        }

        return key.Redact(await timers.SetAsync(request, once));
    }

    public static Field WithDefaults(Field request, string owner, string channel) =>
        request.WithDefault("owner", owner).WithDefault("target", new { type = "channel", channel });

    public async Task<Page<Timer>> ListAsync(ApiKey key, TimerFilter filter, PageRequest<TimerPlace> page) =>
        (await timers.ListAsync(filter with { Owner = key.OwnerFor(filter.Owner) }, page)).Select(key.Redact);

    public Task<Timer> WaitAsync(ApiKey key, Guid id, TimeSpan patience, CancellationToken cancel) =>
        IfOwnAsync(key, id, _ => timers.WaitAsync(id, patience, cancel));

    public Task<Timer> CancelAsync(ApiKey key, Guid id) => IfOwnAsync(key, id, timers.CancelAsync);

    public Task<Timer> PauseAsync(ApiKey key, Guid id) => IfOwnAsync(key, id, timers.PauseAsync);

    public Task<Timer> FireAsync(ApiKey key, Guid id) => IfOwnAsync(key, id, timers.FireAsync, reachesTarget: true);

    public Task<Timer> ResumeAsync(ApiKey key, Guid id) => IfOwnAsync(key, id, timers.ResumeAsync, reachesTarget: true);

    // Someone with wider grants may have set the timer for this owner. Neither its owner nor its target ever changes.
    private async Task<Timer> IfOwnAsync(ApiKey key, Guid id, Func<Guid, Task<Timer>> act, bool reachesTarget = false)
    {
        if (!key.IsAdmin)
        {
            var timer = await timers.GetAsync(id);
            if (!key.Owns(timer.Owner))
            {
                throw RefusalException.NotFound("timer", id);
            }

            key.RequireTarget(reachesTarget ? timer.Target : null, "target");
        }

        return key.Redact(await act(id));
    }
}
