namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Follows <c>$ref</c>s within one file. One that leads out of it is never fetched.</summary>
internal sealed class References(SpecValue top, SpecNotes notes)
{
    private const int MaxSteps = 50;

    /// <summary>The value itself, or what it refers to; null, with a note, if that cannot be had.</summary>
    public SpecValue? Follow(SpecValue value)
    {
        var found = value;
        for (var steps = 0; found?["$ref"].Text is not null; steps++)
        {
            if (steps == MaxSteps)
            {
                notes.Add(value["$ref"], $"The reference {value["$ref"].Text} goes round in a circle. Correct it.");
                return null;
            }

            found = Step(found);
        }

        return found;
    }

    /// <summary>What a value's own <c>$ref</c> points at; null, with a note, if that cannot be had.</summary>
    public SpecValue? Step(SpecValue value)
    {
        var target = value["$ref"].Text!;
        if (!target.StartsWith('#'))
        {
            notes.Add(value["$ref"], $"{target} is in another file, and is not read. Bundle the spec into one file.");
            return null;
        }

        var found = Uri.UnescapeDataString(target).Split('/').Skip(1)
            .Select(key => key.Replace("~1", "/").Replace("~0", "~"))
            .Aggregate(top, (parent, key) =>
                (int.TryParse(key, out var index) ? parent.Items.ElementAtOrDefault(index) : null) ?? parent[key]);
        if (found.IsMissing || !target.StartsWith("#/", StringComparison.Ordinal))
        {
            notes.Add(value["$ref"], $"The reference {target} points at nothing. Correct it.");
            return null;
        }

        return found;
    }
}
