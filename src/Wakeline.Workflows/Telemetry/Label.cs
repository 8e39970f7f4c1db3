using System.Collections.Concurrent;

namespace Wakeline.Workflows.Telemetry;

/// <summary>An attribute of metrics whose values users choose. Only the first get series of their own.</summary>
internal sealed class Label(string name)
{
    public const int MostValues = 100;
    public const string Other = "_OTHER";

    private readonly ConcurrentDictionary<string, bool> _admitted = new();
    private volatile bool _isFull;

    public string Name => name;

    public KeyValuePair<string, object?> Of(string value) => new(name, Admits(value) ? value : Other);

    private bool Admits(string value)
    {
        if (_isFull || _admitted.ContainsKey(value))
        {
            return _admitted.ContainsKey(value);
        }

        lock (_admitted)
        {
            if (!_isFull && _admitted.TryAdd(value, true))
            {
                _isFull = _admitted.Count == MostValues;
            }

            return _admitted.ContainsKey(value);
        }
    }
}
