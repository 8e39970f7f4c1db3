using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>A path such as <c>a.b[0].c</c>, <c>a.b.0.c</c> or <c>a["x.y"]</c>.</summary>
/// <remarks>Unlike <see cref="FieldPath"/>, it never pads an array or replaces a value that is in its way.</remarks>
internal sealed partial class PatchPath
{
    private const int MaxSteps = 32;
    private const int MaxLength = 1000;

    private readonly string _text;
    private readonly string[] _steps;

    public PatchPath(string text)
    {
        var match = text.Length <= MaxLength
            ? Syntax().Match(text)
            : throw new WorkflowFormatException($"The path is longer than the limit of {MaxLength} characters.");
        if (!match.Success)
        {
            throw new WorkflowFormatException($"\"{text}\" is not a path. Write it like a.b[0].c or a[\"x.y\"].");
        }

        _text = text;
        _steps = [.. match.Groups["step"].Captures.Select(step => step.Value)];
        if (_steps.Length > MaxSteps)
        {
            throw new WorkflowFormatException($"The path has {_steps.Length} steps, and the limit is {MaxSteps}.");
        }
    }

    public string Root => _steps[0];

    public bool IsNested => _steps.Length > 1;

    /// <summary>Makes the objects and arrays on the way. The position just past an array's end appends.</summary>
    public void Set(JsonObject root, JsonNode? value)
    {
        JsonNode parent = root;
        foreach (var (step, next) in _steps.Zip(_steps.Skip(1)))
        {
            if (Child(parent, step) is not { } child)
            {
                child = next.Length > 0 && next.All(char.IsAsciiDigit) ? new JsonArray() : new JsonObject();
                Put(parent, step, child);
            }

            parent = child is JsonValue
                ? throw new WorkflowFormatException(
                    $"In \"{_text}\", \"{step}\" is a {Js.TypeName(child)} and has no parts. Set it as a whole.")
                : child;
        }

        Put(parent, _steps[^1], value);
    }

    /// <summary>Answers whether it was there. An array closes the gap.</summary>
    public bool Remove(JsonObject root)
    {
        var parent = _steps.SkipLast(1).Aggregate((JsonNode?)root, Child);
        if (parent is JsonArray elements && Js.AsIndex(_steps[^1]) is { } index && index < elements.Count)
        {
            elements.RemoveAt((int)index);
            return true;
        }

        return parent is JsonObject fields && fields.Remove(_steps[^1]);
    }

    private static JsonNode? Child(JsonNode? parent, string step) => parent switch
    {
        JsonObject fields => fields[step],
        JsonArray elements when Js.AsIndex(step) is { } index && index < elements.Count => elements[(int)index],
        _ => null,
    };

    private void Put(JsonNode parent, string step, JsonNode? value)
    {
        if (parent is not JsonArray elements)
        {
            parent[step] = value;
        }
        else if (Js.AsIndex(step) is not { } index || index > elements.Count)
        {
            throw new WorkflowFormatException(
                $"In \"{_text}\", \"{step}\" is not a position in a list of {elements.Count}. "
                + $"Count from 0, and use {elements.Count} to append.");
        }
        else if (index == elements.Count)
        {
            elements.Add(value);
        }
        else
        {
            elements[(int)index] = value;
        }
    }

    [GeneratedRegex(
        """
        ^(?!\.)(?> (?:^|\.)(?<step>[^.\[\]]+) | \[(?<step>[0-9]+)\] | \["(?<step>[^"]*)"\] | \['(?<step>[^']*)'\] )+\z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Syntax();
}
