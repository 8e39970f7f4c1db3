using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Channels;

/// <summary>How a channel hands out its commands. The limits hold for workers and handlers, on all instances.</summary>
internal record ChannelSettings(
    Target? Handler, int? Concurrency, double? RatePerSecond, bool Paused, bool CommandGuard)
{
    public static readonly ChannelSettings Default = new(null, null, null, Paused: false, CommandGuard: true);

    public static ChannelSettings Read(Field source)
    {
        var fields = source.Object("handler", "concurrency", "ratePerSecond", "paused", "commandGuard");
        return new ChannelSettings(
            fields["handler"] is { } handler ? Target.ReadHandler(handler) : null,
            fields["concurrency"]?.Integer(1, 1_000_000),
            fields["ratePerSecond"]?.Number(0.0001, 1_000_000),
            fields["paused"]?.Boolean() ?? Default.Paused,
            fields["commandGuard"]?.Boolean() ?? Default.CommandGuard);
    }

    /// <summary>The columns are all NULL where an outer join found no row.</summary>
    public static ChannelSettings Read(Row row) => new(
        row.Json("handler")?.To<Target>(),
        row.Get<int?>("concurrency"),
        row.Get<double?>("rate_per_second"),
        row.Get<bool?>("paused") ?? Default.Paused,
        row.Get<bool?>("command_guard") ?? Default.CommandGuard);
}
