using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;

namespace Wakeline.Cli.Emulators;

/// <summary>
/// Azurite, for Durable Task's hub. It keeps its state in memory. Its files would be seconds stale after a kill and
/// would hold the dead process's leases, whereas an empty hub is simply rebuilt from PostgreSQL.
/// </summary>
internal sealed class LocalAzurite(DataFolder data, EmulatorPackages packages) : Emulator
{
    private const string Account = "wakeline";

    private readonly string _key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
    private readonly PidFile _pidFile = PidFileIn(data.Path);
    private readonly (string Service, int Port)[] _endpoints =
        [("Blob", Ports.FindFree()), ("Queue", Ports.FindFree()), ("Table", Ports.FindFree())];

    private Process? _process;

    public override string Name => "Azurite";

    public override string ConnectionString =>
        $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={_key};"
        + string.Join(';', _endpoints.Select(one => $"{one.Service}Endpoint=http://127.0.0.1:{one.Port}/{Account}"));

    public override bool HasCrashed => _process is { HasExited: true };

    // Newer versions of Node name their process after its main thread.
    public static Process? FindProcess(string folder) =>
        PidFileIn(folder).FindProcess("node", "MainThread", "node-MainThread");

    public override async Task StartAsync()
    {
        await DisposeAsync();
        var start = Programs.Piped(
            [
                EmulatorPackages.Node, packages.Azurite,
                "--inMemoryPersistence", "--disableTelemetry", "--skipApiVersionCheck", "--silent",
                .. _endpoints.SelectMany(one => new[] { $"--{one.Service.ToLowerInvariant()}Port", $"{one.Port}" }),
            ],
            data.Path);
        start.Environment["AZURITE_ACCOUNTS"] = $"{Account}:{_key}";
        _process = Process.Start(start)!;
        _pidFile.Write(_process);
        await ListeningAsync(_process);
    }

    public override async ValueTask DisposeAsync()
    {
        using var process = _process ?? FindLeftover();
        process?.Kill();
        if (_process is not null)
        {
            await _process.WaitForExitAsync();
        }

        _process = null;
        _pidFile.Delete();
    }

    private static PidFile PidFileIn(string folder) => new(Path.Combine(folder, "azurite.pid"));

    private Process? FindLeftover() => data.IsCopy ? null : FindProcess(data.Path);

    private async Task ListeningAsync(Process process)
    {
        var listening = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var printed = new ConcurrentQueue<string>();
        void OnLine(object sender, DataReceivedEventArgs line)
        {
            if (line.Data is { } text && !listening.Task.IsCompleted)
            {
                printed.Enqueue(text);
                if (printed.Count(one => one.Contains("successfully listening")) == _endpoints.Length)
                {
                    listening.TrySetResult();
                }
            }
        }

        process.OutputDataReceived += OnLine;
        process.ErrorDataReceived += OnLine;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        var tooLong = Task.Delay(TimeSpan.FromMinutes(2));
        if (await Task.WhenAny(listening.Task, process.WaitForExitAsync(), tooLong) != listening.Task)
        {
            throw new CliException(string.Join('\n', ["Azurite did not start.", .. printed.TakeLast(10)]));
        }
    }
}
