using Wakeline.Core.Database;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Input;

namespace Wakeline.Core.Keys.Scoped;

/// <summary>Fan-outs, within a key's grants.</summary>
internal sealed class ScopedFanOuts(FanOutStore fanOuts)
{
    public Task<FanOut> StartAsync(ApiKey key, NewFanOut request, IdempotencyKey? once)
    {
        key.RequireTarget(request.Target, "target");
        key.RequireTarget(request.Notify, "notify");
        return fanOuts.StartAsync(request with { Owner = key.Owner }, once);
    }

    public Task<Page<FanOut>> ListAsync(ApiKey key, FanOutState? state, PageRequest<Position> page) =>
        fanOuts.ListAsync(state, page, key.Owner);

    public async Task<FanOut> WaitAsync(ApiKey key, Guid id, TimeSpan patience, CancellationToken cancel)
    {
        if (!key.SeesAll)
        {
            await GetAsync(key, id);
        }

        return await fanOuts.WaitAsync(id, patience, cancel);
    }

    public async Task<FanOut> CancelAsync(ApiKey key, Guid id) =>
        await fanOuts.CancelAsync((await GetAsync(key, id)).Id);

    /// <summary>Another key of the same owner, with other grants, may have started it.</summary>
    public async Task<FanOut> RetryAsync(ApiKey key, Guid id)
    {
        var fanOut = await GetAsync(key, id);
        key.RequireTarget(fanOut.Target, "target");
        key.RequireTarget(fanOut.Notify, "notify");
        return await fanOuts.RetryAsync(id);
    }

    public async Task<FanOut> GetAsync(ApiKey key, Guid id) =>
        await fanOuts.GetAsync(id) is var fanOut && key.Owns(fanOut.Owner)
            ? fanOut
            : throw RefusalException.NotFound("fan-out", id);
}
