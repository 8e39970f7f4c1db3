using System.Diagnostics;
using Wakeline.Cli;

namespace Wakeline.Rig;

/// <summary>A program that was started here, whose output is added to a file. Disposing of it kills it.</summary>
public sealed class ChildProcess : IAsyncDisposable
{
    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(5);

    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Process _process;
    private readonly TextWriter _log;

    private ChildProcess(ProcessStartInfo start, string logFile, string readyWords)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        _log = TextWriter.Synchronized(new StreamWriter(logFile, append: true) { AutoFlush = true });
        _process = Process.Start(start)!;
        _process.OutputDataReceived += OnLine;
        _process.ErrorDataReceived += OnLine;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();

        void OnLine(object sender, DataReceivedEventArgs line)
        {
            _log.WriteLine(line.Data);
            if (line.Data?.Contains(readyWords) == true)
            {
                _ready.TrySetResult();
            }
        }
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>Returns when the program has printed the words. If it never does, it is not left running.</summary>
    public static async Task<ChildProcess> StartAsync(
        ProcessStartInfo start, string logFile, string readyWords, CancellationToken cancel = default)
    {
        var child = new ChildProcess(start, logFile, readyWords);
        var ended = child._process.WaitForExitAsync(cancel);
        if (await Task.WhenAny(child._ready.Task, ended, Task.Delay(LongestStart, cancel)) == child._ready.Task)
        {
            return child;
        }

        await child.DisposeAsync();
        cancel.ThrowIfCancellationRequested();
        var lastWords = string.Join('\n', File.ReadLines(logFile).TakeLast(20));
        throw new InvalidOperationException($"{start.FileName} did not start.\n{lastWords}");
    }

    /// <summary>Sends a signal by its name, such as STOP. The id of a process that has ended is never used.</summary>
    public Task SignalAsync(string signal) =>
        HasExited ? Task.CompletedTask : Programs.RunAsync(Programs.Piped(["sh", "-c", $"kill -{signal} {Id}"]));

    public Task WaitForExitAsync() => _process.WaitForExitAsync();

    public async ValueTask DisposeAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        await _log.DisposeAsync();
    }
}
