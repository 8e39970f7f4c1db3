using Wakeline.Cli;
using Wakeline.Cli.Emulators;

namespace Wakeline.Rig;

/// <summary>A real <c>wakeline up</c>, which has the same address each time that it is started.</summary>
/// <param name="name">Names its log and its data folder.</param>
/// <param name="backend">Its storage, and the folder for its files.</param>
/// <param name="postgres">Its database, if that is not the backend's first.</param>
public sealed class ServerProcess(string name, Backend backend, string? postgres = null) : IAsyncDisposable
{
    public const string Key = "rig-key";

    private ChildProcess? _child;

    public Uri Url { get; } = new($"http://127.0.0.1:{Ports.FindFree()}");

    /// <summary>What starts <c>wakeline</c>. By default it is the build that lies beside this program.</summary>
    public IReadOnlyList<string> Command { get; init; } =
        ["dotnet", Path.Combine(AppContext.BaseDirectory, "wakeline.dll")];

    /// <summary>Environment variables. Wakeline's own are not inherited.</summary>
    public Dictionary<string, string> Settings { get; } = new()
    {
        ["WAKELINE_API_KEY"] = Key,
        ["WAKELINE_ENCRYPTION_KEY"] = "an-encryption-key-for-the-rig-alone",
    };

    public string LogFile => Path.Combine(backend.Folder, $"{name}.log");

    public int Id => Child.Id;

    /// <summary>Whether it has ended without being told to.</summary>
    public bool HasCrashed => _child is { HasExited: true };

    private ChildProcess Child => _child ?? throw new InvalidOperationException($"{name} is not running.");

    /// <summary>Returns when it serves. If it was running, it is killed first.</summary>
    public async Task StartAsync(CancellationToken cancel = default)
    {
        await KillAsync();
        string[] place = ["--port", $"{Url.Port}", "--data", Path.Combine(backend.Folder, name)];
        string[] backing = ["--postgres", postgres ?? backend.Postgres, "--storage", backend.Storage];
        var start = Programs.Piped([.. Command, "up", .. place, .. backing]);
        var inherited = start.Environment.Keys.Where(key => key.StartsWith("WAKELINE_", StringComparison.Ordinal));
        foreach (var key in inherited.ToArray())
        {
            start.Environment.Remove(key);
        }

        foreach (var (key, value) in Settings)
        {
            start.Environment[key] = value;
        }

        _child = await ChildProcess.StartAsync(start, LogFile, "Wakeline is serving", cancel);
    }

    /// <summary><c>kill -9</c>, if it runs.</summary>
    public async Task KillAsync()
    {
        if (Interlocked.Exchange(ref _child, null) is { } child)
        {
            await child.DisposeAsync();
        }
    }

    /// <summary>Stops it as Ctrl-C would, so that it hands its work back.</summary>
    public async Task StopAsync()
    {
        await Child.SignalAsync("TERM");
        await Child.WaitForExitAsync();
        await KillAsync();
    }

    /// <summary>Freezes it. Its connections stay open.</summary>
    public Task PauseAsync() => Child.SignalAsync("STOP");

    public Task ResumeAsync() => Child.SignalAsync("CONT");

    public ValueTask DisposeAsync() => new(KillAsync());
}
