using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Background;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Telemetry;

namespace Wakeline.Core.Delivery;

/// <summary>The deliveries under way on this instance.</summary>
internal sealed class Deliveries(
    Courier courier, Leases commandLeases, ReportBatcher reports, ChannelStore channels, ILogger<Deliveries> log)
    : LeasedWork<Lease>(log)
{
    private readonly ConcurrentDictionary<string, int> _countByChannel = new();

    public int CountOn(string channel) => _countByChannel.GetValueOrDefault(channel);

    public void Start(Claimed claimed, Target? channelHandler)
    {
        var channel = claimed.Command.Channel;
        _countByChannel.AddOrUpdate(channel, 1, (_, count) => count + 1);
        Start(claimed.Lease, async stop =>
        {
            using var span = CommandTelemetry.StartDelivery(claimed);
            try
            {
                if (await courier.DeliverAsync(claimed, channelHandler, stop) is { } report)
                {
                    span?.NoteFailure(report);
                    await Postgres.PatientlyAsync(() => ReportAsync(channel, report), stop);
                }
            }
            catch (OperationCanceledException)
            {
                // The database stayed away for as long as we could wait. The lease runs out.
            }
            finally
            {
                _countByChannel.AddOrUpdate(channel, 0, (_, count) => count - 1);
                _countByChannel.TryRemove(KeyValuePair.Create(channel, 0));
            }
        });
    }

    protected override Task<HashSet<Lease>> RenewAsync(Lease[] leases) => commandLeases.RenewAsync(leases);

    private async Task<Receipt> ReportAsync(string channel, Report report)
    {
        if (report is LeaseResult { Outcome: { Retry: Retry.Free, RetryAfter: { } rest } })
        {
            await channels.HoldAsync(channel, rest);
        }

        return await reports.SettleAsync(report);
    }
}
