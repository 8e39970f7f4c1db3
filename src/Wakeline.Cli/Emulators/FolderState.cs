using System.Security.Cryptography;

namespace Wakeline.Cli.Emulators;

/// <summary>What a data folder remembers between runs, in wakeline.json.</summary>
internal sealed record FolderState
{
    public const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    /// <summary>Used when WAKELINE_API_KEY is not set.</summary>
    public string ApiKey { get; init; } = "wl_" + RandomNumberGenerator.GetHexString(40, lowercase: true);

    /// <summary>Encrypts credentials when WAKELINE_ENCRYPTION_KEY is not set.</summary>
    public string EncryptionKey { get; init; } = RandomNumberGenerator.GetHexString(64, lowercase: true);

    public string PostgresPassword { get; init; } = RandomNumberGenerator.GetHexString(40, lowercase: true);

    /// <summary>Kept while it is free, so that other programs find the database where it was.</summary>
    public int? PostgresPort { get; init; }

    /// <summary>Where the folder was when it was last used.</summary>
    public string? Path { get; init; }
}
