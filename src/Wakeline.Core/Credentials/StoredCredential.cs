using System.Text.Json.Nodes;
using Wakeline.Core.Database;

namespace Wakeline.Core.Credentials;

/// <summary>A credential's row. Its fields stay sealed until they are asked for.</summary>
internal sealed record StoredCredential(string Id, string Name, string Type)
{
    public byte[] Sealed { get; init; } = [];

    public DateTime CreatedAt { get; init; }

    public DateTime UpdatedAt { get; init; }

    // Neither can hold a line break, so no two rows have the same place.
    private string Place => $"credential\n{Id}\n{Type}";

    public static StoredCredential Read(Row row) =>
        new(row.Get<string>("id"), row.Get<string>("name"), row.Get<string>("type"))
        {
            Sealed = row.Get<byte[]>("sealed"),
            CreatedAt = row.Time("created_at"),
            UpdatedAt = row.Time("updated_at"),
        };

    public static Task<StoredCredential?> LockAsync(Session transaction, string id) =>
        transaction.FindAsync($"SELECT * FROM wakeline_credentials WHERE id = {id} FOR NO KEY UPDATE", Read);

    public byte[] Seal(Keyring keys, JsonObject fields) => keys.Seal(fields, Place);

    public JsonObject? TryOpen(Keyring keys) => keys.Open(Sealed, Place);

    public JsonObject Open(Keyring keys) => TryOpen(keys) ?? throw new RefusalException(
        Refusal.Conflict,
        "unreadable_credential",
        keys.StandingOf(Sealed) == KeyStanding.Missing
            ? $"The credential \"{Name}\" was encrypted under a key that this server lacks. Put that key in "
                + $"{Keyring.Setting} or {Keyring.PreviousSetting}, or enter the credential again."
            : $"The credential \"{Name}\" was changed in the database and cannot be decrypted. Enter it again.");
}
