using Microsoft.Extensions.Logging;
using Wakeline.Core.Background;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Timers;

/// <summary>
/// The fast path for timers: an instance that is up anyway fires them to the moment. The orchestrations and the poller
/// look only about once a second.
/// </summary>
internal sealed class AlarmPump(Alarms alarms, Switchboard switchboard, Settings settings, ILogger<AlarmPump> log)
    : Pump(Topic.Timers, roomMade: new Bell(), switchboard, settings, log)
{
    // Timers that fall due or are set meanwhile share the next round.
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(20);

    private readonly bool _isWanted = settings.FastPath;

    protected override async Task<TimeSpan> RoundAsync()
    {
        if (!_isWanted)
        {
            return LongestSleep;
        }

        await Task.Delay(Rest);
        var waits = await alarms.UntilNextAsync();
        for (var shard = 0; shard < waits.Length; shard++)
        {
            waits[shard] = waits[shard] > TimeSpan.Zero ? waits[shard] : await alarms.FireDueAsync(shard);
        }

        return waits.Min();
    }
}
