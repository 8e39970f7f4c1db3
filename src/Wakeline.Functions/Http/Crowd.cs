using System.Collections.Frozen;
using System.Runtime.CompilerServices;
using Wakeline.Core;

namespace Wakeline.Functions.Http;

/// <summary>
/// Bounds what the requests under way can take of this instance's memory. Each route has places of its own, so that a
/// flood of callers cannot shut out the workers and callbacks that would let them finish.
/// </summary>
internal sealed class Crowd(Settings settings)
{
    // Only what a body has beyond this counts, so small requests pass however many large ones there are.
    private const int FreeBytes = 64 * 1024;
    private const int LargestBodies = 16;

    private readonly FrozenDictionary<string, StrongBox<int>> _underWay =
        FunctionCatalog.ByName.Keys.ToFrozenDictionary(name => name, _ => new StrongBox<int>());

    private readonly long _mostBytes = (long)LargestBodies * settings.MaxBodyBytes;
    private long _bytes;

    /// <exception cref="RefusalException">The route has no place left.</exception>
    public Place Enter(FunctionMethod function)
    {
        var count = _underWay[function.Name];
        if (Interlocked.Increment(ref count.Value) <= settings.MaxRequests)
        {
            return new Place(this, count);
        }

        Interlocked.Decrement(ref count.Value);
        throw Overloaded($"{settings.MaxRequests} requests to this route are under way (WAKELINE_MAX_REQUESTS).");
    }

    private static RefusalException Overloaded(string cause) =>
        new(Refusal.Busy, "overloaded", $"{cause} This one had no effect. Try again later.");

    /// <summary>One request's share, until it is disposed of.</summary>
    public sealed class Place(Crowd crowd, StrongBox<int> count) : IDisposable
    {
        private long _bytes;

        /// <summary>Notes how much of the body has been read so far.</summary>
        /// <exception cref="RefusalException">Too much is held in all.</exception>
        public void Hold(long bodyLength)
        {
            var more = bodyLength - FreeBytes - _bytes;
            if (more <= 0)
            {
                return;
            }

            _bytes += more;
            if (Interlocked.Add(ref crowd._bytes, more) > crowd._mostBytes)
            {
                throw Overloaded("Too many large requests are under way.");
            }
        }

        public void Dispose()
        {
            Interlocked.Decrement(ref count.Value);
            Interlocked.Add(ref crowd._bytes, -_bytes);
        }
    }
}
