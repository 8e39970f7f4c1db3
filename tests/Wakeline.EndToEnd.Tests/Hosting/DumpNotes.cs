using System.Text.Json;

namespace Wakeline.EndToEnd.Tests.Hosting;

/// <summary>What a test must know of a dump, and cannot read in its tables. They are its first line.</summary>
/// <param name="IdempotencyKey">That of the request which was under way.</param>
/// <param name="AgentKey">A stored API key, unless the release had none.</param>
/// <param name="RevokedKey">One that was revoked.</param>
internal sealed record DumpNotes(string IdempotencyKey, string? AgentKey = null, string? RevokedKey = null)
{
    /// <summary>Seals the credentials of every dump.</summary>
    public const string EncryptionKey = "an-encryption-key-for-the-tests-alone";

    private const string Start = "-- Written by a release until it was killed. ";

    /// <summary>The first dump has no notes.</summary>
    public static DumpNotes Of(string dump) => dump.StartsWith(Start, StringComparison.Ordinal)
        ? JsonSerializer.Deserialize<DumpNotes>(dump[Start.Length..dump.IndexOf('\n')])!
        : new DumpNotes("9b2d1b32b55f417c97befa90f5a4effb-2-0");

    public string ToComment() => Start + JsonSerializer.Serialize(this);
}
