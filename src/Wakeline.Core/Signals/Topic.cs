using System.Numerics;
using System.Runtime.InteropServices;

namespace Wakeline.Core.Signals;

/// <summary>
/// Something to wait for, hashed to one of a fixed number of slots. Topics that share a slot cost each other a
/// needless look at the database; in return any number of changes fits in one small notification.
/// </summary>
internal readonly record struct Topic(int Slot)
{
    public const int Slots = 4096;

    /// <summary>There may be work for a handler.</summary>
    public static readonly Topic Deliveries = new(0);

    /// <summary>An execution may be due.</summary>
    public static readonly Topic Runs = new(1);

    /// <summary>A trigger may need an instance to listen for it.</summary>
    public static readonly Topic Listeners = new(2);

    /// <summary>A timer may be due sooner than any before. Other slots would move if it had a reserved one.</summary>
    public static readonly Topic Timers = Hash("timers"u8);

    private const int Reserved = 3;

    /// <summary>This execution may have ended, or have taken or answered a request.</summary>
    public static Topic Execution(long id) => Hash(MemoryMarshal.AsBytes(new ReadOnlySpan<long>(in id)));

    /// <summary>A command on this channel may have become claimable.</summary>
    public static Topic Channel(string name) => Hash(MemoryMarshal.AsBytes(name.AsSpan()));

    /// <summary>This command or fan-out may have finished.</summary>
    public static Topic Finished(Guid id) => Hash(MemoryMarshal.AsBytes(new ReadOnlySpan<Guid>(in id)));

    // Not GetHashCode, which differs between processes.
    private static Topic Hash(ReadOnlySpan<byte> bytes)
    {
        var hash = 0u;
        foreach (var one in bytes)
        {
            hash = BitOperations.Crc32C(hash, one);
        }

        return new Topic(Reserved + (int)(hash % (Slots - Reserved)));
    }
}
