using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows;

/// <summary>Reads and writes fields by paths such as <c>a.b[0].c</c> and <c>a["x.y"]</c>.</summary>
/// <remarks>
/// If the object has a key that is the whole path, dots and all, that key is meant. With <c>dotNotation</c> off, it
/// always is.
/// </remarks>
public static partial class FieldPath
{
    /// <summary>The most nulls that one write may pad an array with.</summary>
    private const int MaxPadding = 100_000;

    /// <summary>The value at a path, still part of its parent, or null if it is null or missing.</summary>
    public static JsonNode? Get(JsonNode? root, string path, bool dotNotation = true) =>
        TryGet(root, path, out var value, dotNotation) ? value : null;

    /// <summary>
    /// Finds the value at a path, and tells a null (true) from a missing field (false). As in JavaScript, arrays and
    /// text have a <c>length</c>.
    /// </summary>
    public static bool TryGet(JsonNode? root, string path, out JsonNode? value, bool dotNotation = true)
    {
        if (IsOneKey(root, path, dotNotation))
        {
            return TryStep(root, path, out value);
        }

        value = root;
        foreach (var key in Split(path))
        {
            if (!TryStep(value, key, out value))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Writes a value, making arrays and objects on the way and replacing whatever else is in it. A value that
    /// belongs to another parent is copied.
    /// </summary>
    /// <exception cref="NodeException">The path is too deep, or lies far past the end of an array.</exception>
    public static void Set(JsonObject root, string path, JsonNode? value, bool dotNotation = true)
    {
        value = value?.Parent is null ? value : value.DeepClone();
        if (IsOneKey(root, path, dotNotation))
        {
            root[path] = value;
            return;
        }

        var keys = Split(path);
        if (keys.Count > Js.MaxDepth)
        {
            throw new NodeException($"A field's path has {keys.Count} parts. The limit is {Js.MaxDepth}.");
        }

        JsonNode parent = root;
        for (var i = 0; i < keys.Count - 1; i++)
        {
            if (!TryStep(parent, keys[i], out var child) || child is null or JsonValue)
            {
                child = Js.AsIndex(keys[i + 1]) is null ? new JsonObject() : new JsonArray();
                Put(parent, keys[i], child);
            }

            parent = child;
        }

        Put(parent, keys[^1], value);
    }

    /// <summary>Removes a field and answers whether it was there. In an array it leaves a null.</summary>
    public static bool Unset(JsonObject root, string path, bool dotNotation = true)
    {
        if (IsOneKey(root, path, dotNotation))
        {
            return root.Remove(path);
        }

        var keys = Split(path);
        var parent = keys.SkipLast(1).Aggregate((JsonNode?)root, (at, key) => TryStep(at, key, out at) ? at : null);
        if (parent is JsonArray elements && Js.AsIndex(keys[^1]) is { } index && index < elements.Count)
        {
            elements[(int)index] = null;
            return true;
        }

        return parent is JsonObject fields && fields.Remove(keys[^1]);
    }

    /// <summary>The keys of a path, of which there is at least one: <c>a[0].b</c> gives a, 0 and b.</summary>
    public static IReadOnlyList<string> Split(string path)
    {
        if (!path.Contains('['))
        {
            return path.Split('.');
        }

        var keys = Key().Matches(path).Select(key => key.Groups["key"].Value.Replace("\\\"", "\"")).ToList();
        return keys.Count > 0 ? keys : [path];
    }

    /// <summary>The names in a list such as <c>id, user.name</c>, trimmed and without blanks.</summary>
    public static IReadOnlyList<string> SplitList(string names) =>
        names.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static bool IsOneKey(JsonNode? root, string path, bool dotNotation) =>
        !dotNotation || !path.AsSpan().ContainsAny('.', '[') || (root is JsonObject fields && fields.ContainsKey(path));

    private static bool TryStep(JsonNode? parent, string key, out JsonNode? child)
    {
        if (parent is JsonObject fields)
        {
            return fields.TryGetPropertyValue(key, out child);
        }

        var text = Js.AsString(parent);
        var length = (parent as JsonArray)?.Count ?? text?.Length;
        if (Js.AsIndex(key) is { } index && index < length)
        {
            child = text is null ? parent![(int)index] : text[(int)index].ToString();
            return true;
        }

        child = key == "length" ? length : null;
        return child is not null;
    }

    private static void Put(JsonNode parent, string key, JsonNode? value)
    {
        if (parent is JsonObject fields)
        {
            fields[key] = value;
        }
        else if (parent is JsonArray elements && Js.AsIndex(key) is { } index)
        {
            if (index - elements.Count > MaxPadding)
            {
                throw new NodeException(string.Create(
                    CultureInfo.InvariantCulture,
                    $"Position {index} is more than {MaxPadding:N0} past the end of its array. Use a smaller one, "
                    + $"or switch dot notation off if the number is part of a name."));
            }

            while (elements.Count <= index)
            {
                elements.Add(null);
            }

            elements[(int)index] = value;
        }
    }

    [GeneratedRegex(
        """
        \["(?<key>(?>[^"\\]+|\\.)*)"\] | \['(?<key>[^']*)'\] | \[(?<key>[^\[\]]*)\] | (?<key>[^.\[\]]+)
        | ^(?<key>)(?=\.) | (?<=\.)(?<key>)(?=\.|$)
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Key();
}
