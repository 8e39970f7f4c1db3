using System.Buffers.Binary;
using System.Buffers.Text;
using System.Security.Cryptography;

namespace Wakeline.Core.Channels.Settlement;

/// <summary>
/// The last part of a callback URL. The secret is 122 random bits that belong to one command. The attempt is there so
/// that a late or doubled report of one failure cannot fail the next attempt as well.
/// </summary>
internal sealed record CallbackToken(Guid CommandId, int Attempt, Guid Secret)
{
    private const int Size = 16 + 4 + 16;

    public static CallbackToken? Parse(string text)
    {
        if (!Base64Url.IsValid(text, out var size) || size != Size)
        {
            return null;
        }

        var bytes = Base64Url.DecodeFromChars(text).AsSpan();
        return new CallbackToken(
            new Guid(bytes[..16]), BinaryPrimitives.ReadInt32BigEndian(bytes[16..20]), new Guid(bytes[20..]));
    }

    public bool HasSecret(Guid? stored) =>
        stored is { } secret && CryptographicOperations.FixedTimeEquals(secret.ToByteArray(), Secret.ToByteArray());

    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[Size];
        CommandId.TryWriteBytes(bytes);
        BinaryPrimitives.WriteInt32BigEndian(bytes[16..], Attempt);
        Secret.TryWriteBytes(bytes[20..]);
        return Base64Url.EncodeToString(bytes);
    }
}
