namespace Wakeline.Cli.Doctor;

internal enum Verdict
{
    Ok,

    /// <summary>It could not be looked at, for a reason that is no fault.</summary>
    Skipped,

    /// <summary>Wakeline works, but less well than it could.</summary>
    Warning,

    /// <summary>Wakeline will not start, or cannot keep its guarantees.</summary>
    Failed,
}

/// <summary>What one check has found. Scripts go by <paramref name="Check"/>, so those names stay.</summary>
internal sealed record Finding(string Check, Verdict Status, string Message, string? Fix = null)
{
    public static Finding Ok(string check, string message) => new(check, Verdict.Ok, message);

    public static Finding Skipped(string check, string message) => new(check, Verdict.Skipped, message);

    public static Finding Warning(string check, string message, string fix) =>
        new(check, Verdict.Warning, message, fix);

    public static Finding Failed(string check, string message, string fix) => new(check, Verdict.Failed, message, fix);
}
