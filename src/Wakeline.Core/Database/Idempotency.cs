using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Wakeline.Core.Database;

/// <summary>A caller's promise that requests with this key mean one and the same creation.</summary>
internal sealed record IdempotencyKey(byte[] KeyHash, byte[] BodyHash)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromDays(1);

    private static readonly JsonSerializerOptions Compact = new() { MaxDepth = Input.JsonBody.MaxDepth };

    /// <summary>A key counts within its scope, such as one route. Spacing in the body does not count.</summary>
    public static IdempotencyKey Of(string scope, string key, JsonElement body) => new(
        SHA256.HashData(Encoding.UTF8.GetBytes($"{scope}\n{key}")),
        SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(body, Compact)));
}

internal static class Idempotency
{
    /// <summary>
    /// Records that a key is about to create these ids, or returns the ids that it created before. Of two requests at
    /// once, the second waits here for the first to commit.
    /// </summary>
    public static async Task<Guid[]?> FindOrReserveAsync(this Session transaction, IdempotencyKey? key, Guid[] ids)
    {
        if (key is null)
        {
            return null;
        }

        // The update changes nothing; it is there to make the statement return the row that won.
        var (bodyHash, firstIds) = await transaction.FindAsync(
            $"""
            INSERT INTO wakeline_idempotency_keys AS k (key_hash, body_hash, ids)
            VALUES ({key.KeyHash}, {key.BodyHash}, {ids})
            ON CONFLICT (key_hash) DO UPDATE SET body_hash = k.body_hash
            RETURNING body_hash, ids
            """,
            row => (row.Get<byte[]>("body_hash"), row.Get<Guid[]>("ids")));

        if (!bodyHash.SequenceEqual(key.BodyHash))
        {
            const string Message = "This Idempotency-Key was used with another body. Use a new key for new work.";
            throw new RefusalException(Refusal.Conflict, "idempotency_conflict", Message, "Idempotency-Key");
        }

        return firstIds.SequenceEqual(ids) ? null : firstIds;
    }
}
