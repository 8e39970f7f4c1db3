namespace Wakeline.Workflows.Compiling;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>Something that is wrong with a workflow, found without running it.</summary>
/// <param name="Severity">An error fails a run that reaches it; a warning does not.</param>
/// <param name="Code">One of <see cref="ProblemCode"/>.</param>
/// <param name="Message">The cause and the remedy.</param>
/// <param name="Node">The node's name, or null if it is about the workflow as a whole.</param>
/// <param name="Parameter">The parameter's path, if it is about one.</param>
internal sealed record Problem(
    Severity Severity,
    string Code,
    string Message,
    string? Node = null,
    string? Parameter = null)
{
    /// <summary>
    /// Whether the workflow cannot be run at all, as opposed to lacking something that a user fills in.
    /// </summary>
    public bool PreventsRunning { get; init; }

    /// <summary>Whether a run that could reach the node is refused before it starts.</summary>
    public bool IsObstacle => PreventsRunning
        || (Severity == Severity.Error
            && Code is ProblemCode.MissingParameter or ProblemCode.InvalidParameter
                or ProblemCode.UnknownCredentialType);

    public static Problem Refusal(string code, string message, string? node = null, string? parameter = null) =>
        new(Severity.Error, code, message, node, parameter) { PreventsRunning = true };

    public override string ToString() => Node is null ? Message : $"Node \"{Node}\": {Message}";
}
