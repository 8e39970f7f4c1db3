using Wakeline.Rig;

namespace Wakeline.Faults.Schedules;

/// <summary>One instance of Wakeline, through its deaths and pauses.</summary>
internal sealed class Instance(string name, Backend backend, Ledger ledger) : IAsyncDisposable
{
    /// <summary>Tells workflows the name of their process, which they pass on with each step.</summary>
    public const string ProcessVariable = "FAULTS_PROCESS";

    private readonly ServerProcess _server = new(name, backend);
    private volatile bool _isServing;
    private int _lives;

    public Uri Url => _server.Url;

    public bool IsServing => _isServing;

    /// <summary>The name of its current process.</summary>
    public string Process => $"{name}{_lives}";

    public async Task StartAsync(CancellationToken cancel)
    {
        _lives++;
        ledger.Processes[Process] = DateTimeOffset.UtcNow;
        (_server.Settings["WAKELINE_ALLOW_ENV"], _server.Settings[ProcessVariable]) = (ProcessVariable, Process);
        await _server.StartAsync(cancel);
        _isServing = true;
    }

    public async Task KillAsync()
    {
        NoteCrash();
        await _server.KillAsync();
        _isServing = false;
    }

    public async Task PauseAsync(TimeSpan length, CancellationToken cancel)
    {
        var from = DateTimeOffset.UtcNow;
        await _server.PauseAsync();
        _isServing = false;
        await Task.Delay(length, cancel);
        await _server.ResumeAsync();
        _isServing = true;
        ledger.Pauses.Enqueue(new Pause(Process, from, DateTimeOffset.UtcNow));
    }

    public void NoteCrash()
    {
        if (_server.HasCrashed)
        {
            ledger.Surprises.Enqueue($"The process {Process} died by itself.");
        }
    }

    public ValueTask DisposeAsync() => _server.DisposeAsync();
}
