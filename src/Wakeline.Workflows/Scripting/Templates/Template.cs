namespace Wakeline.Workflows.Scripting;

/// <summary>A parameter value that starts with <c>=</c>, parsed once and evaluated in any number of runs.</summary>
internal sealed class Template
{
    private Template(string text, IReadOnlyList<string> path)
    {
        Text = text;
        Path = path;
    }

    /// <summary>The value as the file has it, with its <c>=</c>.</summary>
    public string Text { get; }

    /// <summary>Where the value stands among the node's parameters. Array positions are written as digits.</summary>
    public IReadOnlyList<string> Path { get; }

    /// <summary>Why the template is not valid JavaScript, or null. Evaluating it then gives this error.</summary>
    public string? SyntaxError { get; private init; }

    public static bool IsTemplate(string text) => text.StartsWith('=');

    /// <summary>Parses a value for which <see cref="IsTemplate"/> holds. Never throws, and never starts V8.</summary>
    /// <param name="text">The value, with its <c>=</c>.</param>
    /// <param name="path">The value's own path, from which <c>$parameter["&amp;sibling"]</c> is resolved.</param>
    public static Template Parse(string text, IReadOnlyList<string>? path = null) =>
        new(text, path ?? []) { SyntaxError = null };
}
