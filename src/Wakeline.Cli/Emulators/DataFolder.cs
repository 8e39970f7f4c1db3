using System.Text.Json;

namespace Wakeline.Cli.Emulators;

/// <summary>The folder of one local installation, which one process holds at a time.</summary>
internal sealed class DataFolder : IDisposable
{
    public const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private const string StateFile = "wakeline.json";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    private readonly FileStream _lock;

    public DataFolder(string path)
    {
        Path = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(Path) : Directory.CreateDirectory(Path, Private);
        State = Peek(Path) ?? new FolderState();
        _lock = FileLock.TryTake(Inside("wakeline.lock"))
            ?? throw new CliException(
                $"Another Wakeline is using {Path}. Stop it, or choose another folder with --data.");
        var earlierPath = State.Path;
        Save(State with { Path = Path });
        IsCopy = earlierPath is not null && IsAnotherFolder(earlierPath);
    }

    public static string DefaultPath { get; } = System.IO.Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "wakeline");

    public string Path { get; }

    public FolderState State { get; private set; }

    /// <summary>If so, the processes that its files name belong to the original, and must be left alone.</summary>
    public bool IsCopy { get; }

    /// <summary>Reads a folder's state without taking it; null if it has none.</summary>
    public static FolderState? Peek(string path)
    {
        var file = System.IO.Path.Combine(path, StateFile);
        if (!File.Exists(file))
        {
            return null;
        }

        try
        {
            var state = JsonSerializer.Deserialize<FolderState>(File.ReadAllText(file), Json);
            return state is { Format: > FolderState.CurrentFormat }
                ? throw new CliException($"{path} was last used by a newer version of Wakeline. Run that version.")
                : state;
        }
        catch (JsonException problem)
        {
            throw CliException.WrongCall($"{file} cannot be read: {problem.Message}");
        }
    }

    public string Inside(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>The file has the database's password, so it is replaced whole or not at all, and is private.</summary>
    public void Save(FolderState state)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var draft = Inside($"{StateFile}.new");
        using (var file = new FileStream(draft, options))
        {
            JsonSerializer.Serialize(file, state, Json);
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, Inside(StateFile), overwrite: true);
        State = state;
    }

    public void Dispose() => _lock.Dispose();

    // After a move nothing is there, and through a link we read the state that we have just saved.
    private bool IsAnotherFolder(string path)
    {
        try
        {
            return Peek(path) is { } state && state.Path != Path;
        }
        catch (Exception problem) when (problem is CliException or IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }
}
