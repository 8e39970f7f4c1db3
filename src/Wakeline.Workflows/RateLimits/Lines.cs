namespace Wakeline.Workflows.RateLimits;

/// <summary>Lets one caller at a time have each key, in the order of their coming, within this process.</summary>
internal sealed class Lines
{
    private readonly Dictionary<string, (SemaphoreSlim Turn, int Length)> _lines = [];
    private readonly Lock _gate = new();

    /// <summary>How many have the key or wait for it.</summary>
    public int LengthOf(string key)
    {
        lock (_gate)
        {
            return _lines.GetValueOrDefault(key).Length;
        }
    }

    public async Task<IDisposable> EnterAsync(string key, CancellationToken cancellation)
    {
        var turn = Count(key, +1);
        try
        {
            await turn.WaitAsync(cancellation);
            return new Exit(this, key);
        }
        catch (OperationCanceledException)
        {
            Count(key, -1);
            throw;
        }
    }

    private SemaphoreSlim Count(string key, int change)
    {
        lock (_gate)
        {
            var (turn, length) = _lines.Remove(key, out var line) ? line : (new SemaphoreSlim(1), 0);
            if (length + change > 0)
            {
                _lines[key] = (turn, length + change);
            }

            return turn;
        }
    }

    private sealed class Exit(Lines lines, string key) : IDisposable
    {
        public void Dispose() => lines.Count(key, -1).Release();
    }
}
