using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;

namespace Wakeline.Core.Keys.Scoped;

/// <summary>Claims, heartbeats and results, within a key's grants. A lease's token alone is not enough.</summary>
internal sealed class ScopedWork(
    Claims claims, Leases leases, Settler settler, CommandStore commands, ScopedCommands scoped, LiveKeys keys)
{
    /// <summary>Outside its inbox an agent takes only its own commands, for it must not see the others.</summary>
    public async Task<IEnumerable<Command>> ClaimAsync(ApiKey key, ClaimRequest request, CancellationToken callerGone)
    {
        key.RequireChannel(request.Channel);
        var owner = request.Channel == key.Inbox ? null : key.Owner;
        var claimed = await claims.ClaimAsync(request with { Owner = owner }, callerGone);
        if (await keys.IsLiveAsync(key))
        {
            return claimed;
        }

        await settler.SettleAsync([.. claimed.Select(one => new HandBack(new Lease(one.Id, one.LeaseToken!.Value)))]);
        throw new RefusalException(Refusal.Unauthorized, "unauthorized", "The key was revoked while it waited.");
    }

    public async Task<Command> RenewAsync(ApiKey key, Lease lease, int? seconds)
    {
        await scoped.RequireSeenAsync(key, lease.CommandId);
        return await CommandIfAsync((await leases.RenewAsync([lease], seconds)).Contains(lease), lease);
    }

    /// <summary>Returns the leases that are still held.</summary>
    public async Task<HashSet<Lease>> RenewAsync(ApiKey key, Lease[] asked, int? seconds)
    {
        if (!key.IsAdmin)
        {
            var seen = await scoped.FindSeenAsync(key, Array.ConvertAll(asked, lease => lease.CommandId));
            asked = Array.FindAll(asked, lease => seen.Contains(lease.CommandId));
        }

        return await leases.RenewAsync(asked, seconds);
    }

    public async Task<Command> ReportAsync(ApiKey key, LeaseResult result)
    {
        await scoped.RequireSeenAsync(key, result.Id);
        return await CommandIfAsync(await settler.SettleAsync(result) is [Receipt.Accepted], result.Lease);
    }

    /// <summary>Returns a receipt for each result.</summary>
    public async Task<Receipt[]> ReportAsync(ApiKey key, LeaseResult[] results)
    {
        if (key.IsAdmin)
        {
            return await settler.SettleAsync(results);
        }

        var seen = await scoped.FindSeenAsync(key, Array.ConvertAll(results, result => result.Id));
        var receipts = new Queue<Receipt>(await settler.SettleAsync([.. results.Where(one => seen.Contains(one.Id))]));
        return Array.ConvertAll(results, result => seen.Contains(result.Id) ? receipts.Dequeue() : Receipt.Unknown);
    }

    private async Task<Command> CommandIfAsync(bool wasHeld, Lease lease)
    {
        var command = await commands.GetAsync(lease.CommandId);
        return wasHeld ? command : throw Lease.Lost(command);
    }
}
