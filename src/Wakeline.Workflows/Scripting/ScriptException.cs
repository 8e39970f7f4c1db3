namespace Wakeline.Workflows;

/// <summary>An expression or a piece of code failed, or went past a limit.</summary>
/// <param name="message">What went wrong, with the line and the item where they are known.</param>
public sealed class ScriptException(string message) : Exception(message)
{
    /// <summary>The line of the user's code, from 1, or null if it is not known.</summary>
    public int? Line { get; init; }

    /// <summary>The position of the input item that was being worked on, or null if there was none.</summary>
    public int? ItemIndex { get; init; }
}
