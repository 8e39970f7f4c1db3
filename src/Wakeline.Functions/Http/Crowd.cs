using System.Collections.Frozen;
using Wakeline.Core;

namespace Wakeline.Functions.Http;

/// <summary>
/// Bounds what the requests under way can take of this instance's memory. Each route has room of its own, so that a
/// flood of callers cannot shut out the workers and callbacks that would let them finish.
/// </summary>
internal sealed class Crowd(Settings settings)
{
    // Only what a body has beyond this counts, so small requests pass however many large ones there are.
    private const int FreeBytes = 64 * 1024;
    private const int LargestBodies = 16;

    private readonly FrozenDictionary<string, Room> _rooms = FunctionCatalog.ByName.Keys.ToFrozenDictionary(
        name => name, _ => new Room(settings.MaxRequests, (long)LargestBodies * settings.MaxBodyBytes));

    /// <exception cref="RefusalException">The route has no place left.</exception>
    public Place Enter(FunctionMethod function) => _rooms[function.Name].TryEnter()
        ?? throw Overloaded($"{settings.MaxRequests} requests to this route are under way (WAKELINE_MAX_REQUESTS).");

    private static RefusalException Overloaded(string cause) =>
        new(Refusal.Busy, "overloaded", $"{cause} This one had no effect. Try again later.");

    /// <summary>What one route has left.</summary>
    public sealed class Room(int places, long bytes)
    {
        public Place? TryEnter()
        {
            if (Interlocked.Decrement(ref places) >= 0)
            {
                return new Place(this);
            }

            Leave(heldBytes: 0);
            return null;
        }

        /// <summary>The bytes count as taken either way.</summary>
        public bool TryHold(long moreBytes) => Interlocked.Add(ref bytes, -moreBytes) >= 0;

        public void Leave(long heldBytes)
        {
            Interlocked.Increment(ref places);
            Interlocked.Add(ref bytes, heldBytes);
        }
    }

    /// <summary>One request's share, until it is disposed of.</summary>
    public sealed class Place(Room room) : IDisposable
    {
        private long _bytes;

        /// <summary>Notes how much of the body has been read so far.</summary>
        /// <exception cref="RefusalException">The route's requests hold too much.</exception>
        public void Hold(long bodyLength)
        {
            var more = Math.Max(bodyLength - FreeBytes - _bytes, 0);
            _bytes += more;
            if (more > 0 && !room.TryHold(more))
            {
                throw Overloaded("Too many large requests to this route are under way.");
            }
        }

        public void Dispose() => room.Leave(_bytes);
    }
}
