namespace Wakeline.Cli;

/// <summary>Ends a command with a message for the user in place of a stack trace.</summary>
internal sealed class CliException(string message, int exitCode = Cli.ExitCode.Failed) : Exception(message)
{
    public int ExitCode { get; } = exitCode;

    public static CliException WrongCall(string message) => new(message, Cli.ExitCode.WrongCall);
}
