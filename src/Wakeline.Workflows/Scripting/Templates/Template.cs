using System.Text.Json;

namespace Wakeline.Workflows.Scripting;

/// <summary>A parameter value that starts with <c>=</c>, parsed once and evaluated in any number of runs.</summary>
internal sealed class Template
{
    private static long _lastId;

    private Template(string text, IReadOnlyList<string> path)
    {
        Text = text;
        Path = path;
        Parts = [.. TemplateText.Split(text[1..]).Select(TemplatePart.Parse)];
        SyntaxError = Parts.Select(part => part.Script?.SyntaxError).FirstOrDefault(error => error is not null);
        MayWrite = Parts.Any(part => part.Script is { MayWrite: true });
    }

    /// <summary>The value as the file has it, with its <c>=</c>.</summary>
    public string Text { get; }

    /// <summary>Where the value stands among the node's parameters. Array positions are written as digits.</summary>
    public IReadOnlyList<string> Path { get; }

    /// <summary>Why the template is not valid JavaScript, or null. Evaluating it then gives this error.</summary>
    public string? SyntaxError { get; }

    /// <summary>What a context files the compiled template under.</summary>
    public long Id { get; } = Interlocked.Increment(ref _lastId);

    public IReadOnlyList<TemplatePart> Parts { get; }

    /// <summary>Whether evaluating it could change data, globals or prototypes.</summary>
    public bool MayWrite { get; }

    public static bool IsTemplate(string text) => text.StartsWith('=');

    /// <summary>Parses a value for which <see cref="IsTemplate"/> holds. Never throws, and never starts V8.</summary>
    /// <param name="text">The value, with its <c>=</c>.</param>
    /// <param name="path">The value's own path, from which <c>$parameter["&amp;sibling"]</c> is resolved.</param>
    public static Template Parse(string text, IReadOnlyList<string>? path = null) => new(text, path ?? []);

    /// <summary>Writes what <c>js/templates/compile.js</c> needs.</summary>
    public void WriteTo(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        writer.WriteString("syntaxError", SyntaxError);
        writer.WriteBoolean("mayWrite", MayWrite);
        writer.WriteStartArray("path");
        foreach (var step in Path)
        {
            writer.WriteStringValue(step);
        }

        writer.WriteEndArray();
        writer.WriteStartArray("parts");
        foreach (var part in Parts)
        {
            if (part.Script is null)
            {
                writer.WriteStringValue(part.Text);
            }
            else
            {
                part.Script.WriteTo(writer);
            }
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }
}

/// <summary>Literal text, or else what stood between a pair of double braces.</summary>
internal sealed record TemplatePart(string Text, ExpressionScript? Script)
{
    public static TemplatePart Parse((string Text, bool IsCode) piece) =>
        new(piece.Text, piece.IsCode ? ExpressionScript.Parse(piece.Text) : null);
}
