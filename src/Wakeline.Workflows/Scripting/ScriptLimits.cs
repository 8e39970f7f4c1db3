namespace Wakeline.Workflows.Scripting;

/// <summary>What one batch of expressions, or one run of a Code node, may use before it is stopped.</summary>
internal sealed record ScriptLimits
{
    public static ScriptLimits Default { get; } = new();

    /// <summary>The longest that a script may compute. Awaiting timers and requests is not counted.</summary>
    public TimeSpan BusyTime { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The longest that a Code node may take, waiting included.</summary>
    public TimeSpan TotalTime { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>The size of the JavaScript heap, and separately of all buffers together.</summary>
    public int MemoryMegabytes { get; init; } = 1024;
}
