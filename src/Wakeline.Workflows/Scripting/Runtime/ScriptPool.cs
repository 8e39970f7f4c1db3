namespace Wakeline.Workflows.Scripting;

/// <summary>The V8 contexts of one compiled workflow. It is thread-safe, and starts V8 only when it must.</summary>
internal sealed class ScriptPool(ScriptLimits? limits = null) : IDisposable
{
    private static readonly int MaxIdle = Math.Max(8, 2 * Environment.ProcessorCount);

    private readonly Stack<V8Context> _idle = new();
    private bool _disposed;
    private int _created;

    public ScriptLimits Limits { get; } = limits ?? ScriptLimits.Default;

    /// <summary>How many contexts have been started, which is what makes a call slow.</summary>
    public int Created => _created;

    /// <summary>Takes a context, which serves one call at a time and must be given to <see cref="Return"/>.</summary>
    public V8Context Rent()
    {
        lock (_idle)
        {
            if (_idle.TryPop(out var context))
            {
                return context;
            }
        }

        Interlocked.Increment(ref _created);
        return new V8Context(Limits);
    }

    /// <summary>Keeps a context for the next call, unless its last script has left marks on it.</summary>
    public void Return(V8Context context)
    {
        lock (_idle)
        {
            if (context.IsReusable && !_disposed && _idle.Count < MaxIdle)
            {
                _idle.Push(context);
                return;
            }
        }

        context.Dispose();
    }

    /// <summary>Frees the idle contexts now, and the busy ones when their scripts end.</summary>
    public void Dispose()
    {
        lock (_idle)
        {
            _disposed = true;
            while (_idle.TryPop(out var context))
            {
                context.Dispose();
            }
        }
    }
}
