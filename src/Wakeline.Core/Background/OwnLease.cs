namespace Wakeline.Core.Background;

/// <summary>The length of the leases that an instance holds for itself.</summary>
internal static class OwnLease
{
    /// <summary>Also how long the work of a killed instance waits to be taken over.</summary>
    public const int Seconds = 15;

    public static readonly TimeSpan Length = TimeSpan.FromSeconds(Seconds);
}
