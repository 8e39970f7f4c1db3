namespace Wakeline.Cli.Authoring.Generating;

/// <summary>What the generator left out of a spec or had to assume, each once and in the order of the file.</summary>
internal sealed class SpecNotes
{
    private readonly HashSet<(int Line, string Message)> _notes = [];

    public IReadOnlyList<(int Line, string Message)> All =>
        [.. _notes.OrderBy(note => note.Line).ThenBy(note => note.Message, StringComparer.Ordinal)];

    public void Add(SpecValue place, string message) => _notes.Add((place.Line, message));

    /// <summary>Adds a field to a map. Of two with one name the later counts, as in other readers.</summary>
    public void Set(OrderedDictionary<string, SpecValue> map, string name, SpecValue value)
    {
        if (map.TryGetValue(name, out var earlier))
        {
            Add(earlier, $"\"{name}\" is left out, since line {value.Line} has it again. Join the two.");
        }

        map[name] = value;
    }
}
