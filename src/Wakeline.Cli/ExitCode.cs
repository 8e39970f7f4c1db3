namespace Wakeline.Cli;

/// <summary>What the process tells the shell.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The call was understood, and the work failed.</summary>
    public const int Failed = 1;

    /// <summary>A wrong call, or input that could not be read.</summary>
    public const int WrongCall = 2;
}
