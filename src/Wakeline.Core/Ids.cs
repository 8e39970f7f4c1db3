using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Wakeline.Core;

/// <summary>Ids of what is stored. They are not secret.</summary>
internal static class Ids
{
    private static readonly Lock Gate = new();
    private static UInt128 _last;

    /// <summary>
    /// A version 7 UUID above every earlier one of this process. The rows of one transaction share a creation time,
    /// so their ids are what keeps a batch in order.
    /// </summary>
    public static Guid Next()
    {
        Span<byte> bytes = stackalloc byte[16];
        lock (Gate)
        {
            var sameMillisecond = (long)(_last >> 80) >= DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
            if (sameMillisecond)
            {
                _last++;
            }
            else
            {
                Guid.CreateVersion7().TryWriteBytes(bytes, bigEndian: true, out _);
                _last = BinaryPrimitives.ReadUInt128BigEndian(bytes);
            }

            BinaryPrimitives.WriteUInt128BigEndian(bytes, _last);
        }

        return new Guid(bytes, bigEndian: true);
    }

    /// <summary>An id in the form of n8n's, for workflows, credentials, tags and variables.</summary>
    public static string NextText() =>
        RandomNumberGenerator.GetString("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", 16);

    /// <summary>Reads an id from a route. Text that is no id names nothing, like an id that is unknown.</summary>
    public static Guid Parse(string thing, string text) =>
        Guid.TryParse(text, out var id) ? id : throw RefusalException.NotFound(thing, text);
}
