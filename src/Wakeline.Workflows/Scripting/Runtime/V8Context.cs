using System.Diagnostics;
using Microsoft.ClearScript;
using Microsoft.ClearScript.V8;
using Microsoft.ClearScript.V8.FastProxy;

namespace Wakeline.Workflows.Scripting;

/// <summary>One V8 isolate with <c>js/main.js</c> loaded, and the limits on what runs in it.</summary>
/// <remarks>
/// Only text crosses the boundary, in both directions, so that no script ever holds a .NET object. Each context has
/// an isolate of its own because heap limits and interruptions apply to a whole isolate.
/// </remarks>
internal sealed class V8Context : IDisposable
{
    private const int Megabyte = 1024 * 1024;
    private const int MaxIdleBytes = 128 * Megabyte;

    // The smallest stack that .NET gives a thread is 1 MB, and the host's callbacks run on top of the script's frames.
    private const int StackBytes = 640 * 1024;

    // V8 ignores an interruption that comes just before a script starts, so the watchdog repeats it.
    private static readonly TimeSpan InterruptAgain = TimeSpan.FromMilliseconds(50);

    private readonly ScriptLimits _limits;
    private readonly V8ScriptEngine _engine;
    private readonly ScriptObject _entry;
    private readonly Timer _watchdog;
    private readonly Lock _interruption = new();
    private ScriptCall? _call;
    private volatile bool _spoiled;

    public V8Context(ScriptLimits limits)
    {
        _limits = limits;
        var constraints = new V8RuntimeConstraints
        {
            // V8 ends the process at its own limit. That one must give way until the sampled limit below is noticed.
            MaxOldSpaceSize = 2 * limits.MemoryMegabytes,
            HeapExpansionMultiplier = 2,
            MaxArrayBufferAllocation = (ulong)limits.MemoryMegabytes * Megabyte,
        };
        const V8ScriptEngineFlags flags =
            V8ScriptEngineFlags.DisableGlobalMembers | V8ScriptEngineFlags.HideHostExceptions;
        _engine = new V8ScriptEngine(constraints, flags)
        {
            MaxRuntimeHeapSize = (nuint)limits.MemoryMegabytes * Megabyte,
            MaxRuntimeStackUsage = StackBytes,
        };
        _watchdog = new Timer(static context => ((V8Context)context!).Interrupt(), this, -1, -1);

        using var main = ScriptBundle.Load(_engine, "main");
        _entry = (ScriptObject)main.InvokeMethod(
            "start",
            new V8FastHostFunction(2, Answer),
            new V8FastHostFunction(1, LoadLibrary));
    }

    /// <summary>False once a script was stopped part-way, or has changed something that the next would see.</summary>
    public bool IsReusable => !_spoiled;

    /// <summary>Whether it has grown so much that keeping it idle would waste memory.</summary>
    public bool IsBloated => _engine.GetRuntimeHeapInfo() is var heap
        && heap.TotalHeapSize + heap.TotalExternalSize > MaxIdleBytes;

    public void Spoil() => _spoiled = true;

    /// <summary>Runs an operation of <c>js/main.js</c>, and then every promise reaction that it makes ready.</summary>
    /// <exception cref="ScriptException">The script went past a limit.</exception>
    public string Enter(ScriptCall call, string operation, string argument)
    {
        call.Cancellation.ThrowIfCancellationRequested();
        var started = Stopwatch.GetTimestamp();
        var remaining = _limits.BusyTime - call.BusyTime;
        _call = call;
        try
        {
            _watchdog.Change(remaining > TimeSpan.Zero ? remaining : throw TooLong(), InterruptAgain);
            using var cancellation = call.Cancellation.UnsafeRegister(
                static watchdog => ((Timer)watchdog!).Change(TimeSpan.Zero, InterruptAgain),
                _watchdog);
            return (string)_entry.InvokeAsFunction(operation, argument);
        }
        catch (ScriptInterruptedException)
        {
            Spoil();
            call.Cancellation.ThrowIfCancellationRequested();
            throw TooLong();
        }
        catch (ScriptEngineException error)
        {
            Spoil();
            throw error.IsFatal ? TooLarge() : new ScriptException($"The script could not finish: {error.Message}");
        }
        finally
        {
            _watchdog.Change(Timeout.Infinite, Timeout.Infinite);
            lock (_interruption)
            {
                _call = null;
            }

            call.BusyTime += Stopwatch.GetElapsedTime(started);
        }
    }

    public void Dispose()
    {
        _watchdog.Dispose();
        _engine.Dispose();
    }

    private void Interrupt()
    {
        lock (_interruption)
        {
            if (_call is not null)
            {
                Spoil();
                _engine.Interrupt();
            }
        }
    }

    private void Answer(bool asConstructor, in V8FastArgs arguments, in V8FastResult result) =>
        result.Set(_call!.Answer(arguments.GetString(0), arguments.GetString(1)));

    private void LoadLibrary(bool asConstructor, in V8FastArgs arguments, in V8FastResult result) =>
        result.Set(ScriptBundle.Load(_engine, arguments.GetString(0)));

    private ScriptException TooLong() => new(
        $"The script was stopped after {_limits.BusyTime.TotalSeconds:0.###} s of computing, which is the limit. "
        + "Look for a loop that never ends, or work on fewer items at a time.");

    private ScriptException TooLarge() => new(
        $"The script was stopped at {_limits.MemoryMegabytes} MB of memory, which is the limit. "
        + "Look for a list or a text that grows without end, or work on fewer items at a time.");
}
