using System.Globalization;

namespace Wakeline.Functions.Orchestrations;

/// <summary>The ids of orchestrations, which say what each looks after.</summary>
internal static class InstanceIds
{
    public const string Drain = "drain";

    public static string ForFanOut(Guid id, int round) => $"fanout-{id:N}-{round}";

    public static string ForAlarm(int shard) => $"alarm-{shard}";

    public static Guid FanOutOf(string instanceId) => Guid.Parse(instanceId.Split('-')[1]);

    public static int ShardOf(string instanceId) => int.Parse(instanceId.Split('-')[1], CultureInfo.InvariantCulture);
}
