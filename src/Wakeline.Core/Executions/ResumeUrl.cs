using System.Buffers.Binary;
using System.Buffers.Text;
using System.Security.Cryptography;
using Wakeline.Workflows;

namespace Wakeline.Core.Executions;

/// <summary>
/// The address at which an execution takes callbacks. Its token says, under the execution's own secret, how many
/// waits for a callback the run had passed when it made the address: its epoch.
/// </summary>
/// <remarks>The token is in the path, so that workflows can append a suffix or a query as they do in n8n.</remarks>
internal static class ResumeUrl
{
    public const int TokenLength = 32;

    private const int TokenBytes = TokenLength / 4 * 3;

    public static Uri Make(Uri publicUrl, WebhookKind kind, long executionId, Guid secret, int epoch) =>
        new(publicUrl, $"{Json.Name(kind)}-waiting/{executionId}/{Base64Url.EncodeToString(Sign(secret, epoch))}");

    /// <summary>The epoch of a token that is this execution's, or null.</summary>
    public static int? ReadEpoch(string token, Guid secret)
    {
        if (!Base64Url.IsValid(token, out var size) || size != TokenBytes)
        {
            return null;
        }

        var bytes = Base64Url.DecodeFromChars(token);
        var epoch = BinaryPrimitives.ReadInt32LittleEndian(bytes);
        return CryptographicOperations.FixedTimeEquals(bytes, Sign(secret, epoch)) ? epoch : null;
    }

    private static byte[] Sign(Guid secret, int epoch)
    {
        var number = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(number, epoch);
        return [.. number, .. HMACSHA256.HashData(secret.ToByteArray(), number)[..(TokenBytes - sizeof(int))]];
    }
}
