using System.Diagnostics;
using Microsoft.Extensions.Configuration;
using Wakeline.Cli.Emulators;
using Wakeline.Cli.Hosting;
using Wakeline.Core.Credentials;

namespace Wakeline.Cli.Doctor;

/// <summary>The installation to examine: the settings that its server would have, and its data folder if any.</summary>
/// <remarks>The folder is only read. Taking its lock could make an <c>up</c> that is just starting fail.</remarks>
internal sealed class Patient
{
    public const string PostgresSetting = "WAKELINE_POSTGRES";

    public Patient(IConfiguration environment, string? data, string? postgres, string? storage)
    {
        string? Given(string name) => string.IsNullOrWhiteSpace(environment[name]) ? null : environment[name];

        postgres ??= Given(PostgresSetting);
        storage ??= Given(TaskHubOptions.StorageSetting);
        Folder = data is not null || postgres is null ? Locate(data ?? DataFolder.DefaultPath) : null;
        State = Folder is null ? null : Peek(Folder);
        if (data is not null && State is null)
        {
            throw CliException.WrongCall($"{Folder} is not a data folder: \"wakeline up\" has never used it.");
        }

        (HasOwnPostgres, HasOwnStorage) = (postgres is null, storage is null && Folder is not null);
        IsPostgresRunning = HasOwnPostgres && IsRunning(LocalPostgres.FindProcess);
        Settings = new ConfigurationBuilder()
            .AddConfiguration(environment)
            .AddInMemoryCollection(new Dictionary<string, string?>
            {
                [PostgresSetting] = postgres ?? LocalPostgres.UrlOf(State ?? new FolderState { PostgresPort = 1 }),
                [TaskHubOptions.StorageSetting] = storage,
                [Keyring.Setting] = Given(Keyring.Setting) ?? State?.EncryptionKey,
                [Keyring.PreviousSetting] = $"{State?.EncryptionKey} {environment[Keyring.PreviousSetting]}",
            })
            .Build();
    }

    public IConfiguration Settings { get; }

    /// <summary>Null if only connection strings were given.</summary>
    public string? Folder { get; }

    /// <summary>Null if <c>up</c> has yet to use the folder.</summary>
    public FolderState? State { get; }

    public bool HasOwnPostgres { get; }

    public bool HasOwnStorage { get; }

    public bool IsPostgresRunning { get; }

    public bool IsAzuriteRunning => IsRunning(LocalAzurite.FindProcess);

    private static string Locate(string path) => path is ""
        ? throw CliException.WrongCall("--data is empty. Name a folder.")
        : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static FolderState? Peek(string folder)
    {
        try
        {
            return DataFolder.Peek(folder);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw CliException.WrongCall($"The data folder {folder} cannot be read: {problem.Message}");
        }
    }

    private bool IsRunning(Func<string, Process?> find)
    {
        try
        {
            using var process = State is null ? null : find(Folder!);
            return process is not null;
        }
        catch (UnauthorizedAccessException problem)
        {
            throw CliException.WrongCall($"The data folder {Folder} cannot be read: {problem.Message}");
        }
    }
}
