using System.Reflection;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>JavaScript that belongs to a node, for work that must match a JavaScript library such as Luxon.</summary>
/// <remarks>
/// The file is a plain script that declares functions, which <see cref="ScriptSession.Map"/> calls by name. They see
/// the globals of expressions (<c>DateTime</c>, <c>Duration</c>, <c>Interval</c>, <c>$now</c>), set to the
/// workflow's time zone and the host's clock. They must keep no state between calls.
/// </remarks>
public sealed class NodeScript
{
    private static int _lastId;

    private NodeScript(string source) => Source = source;

    internal string Source { get; }

    internal int Id { get; } = Interlocked.Increment(ref _lastId);

    /// <summary>Reads an embedded resource. Keep the result in a static field: it is compiled once.</summary>
    /// <param name="assembly">The node's assembly.</param>
    /// <param name="fileName">How the resource's name ends, such as <c>dates.js</c>.</param>
    /// <exception cref="ArgumentException">No resource has such a name, or several have.</exception>
    public static NodeScript FromResource(Assembly assembly, string fileName)
    {
        var names = assembly.GetManifestResourceNames()
            .Where(name => $".{name}".EndsWith($".{fileName}", StringComparison.Ordinal))
            .ToList();
        if (names is not [var only])
        {
            throw new ArgumentException(
                $"{names.Count} embedded resources of {assembly.GetName().Name} are named \"{fileName}\". "
                + "Exactly one must be.",
                nameof(fileName));
        }

        using var reader = new StreamReader(assembly.GetManifestResourceStream(only)!);
        return new NodeScript(reader.ReadToEnd());
    }
}

/// <summary>What a function of a <see cref="NodeScript"/> gave for one value.</summary>
/// <param name="Value">What it returned, as JSON. Null for <c>undefined</c>, and if it threw.</param>
/// <param name="Error">The message of what it threw, or null.</param>
public readonly record struct ScriptResult(JsonNode? Value, string? Error);
