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

    /// <summary>Reads the limits from settings such as the environment. One that is blank keeps its default.</summary>
    /// <exception cref="FormatException">A setting is not a whole number in its range.</exception>
    public static ScriptLimits FromSettings(Func<string, string?> setting)
    {
        return new ScriptLimits
        {
            BusyTime = Seconds("WAKELINE_SCRIPT_BUSY_SECONDS") ?? Default.BusyTime,
            TotalTime = Seconds("WAKELINE_SCRIPT_TOTAL_SECONDS") ?? Default.TotalTime,
            MemoryMegabytes = Read("WAKELINE_SCRIPT_MEMORY_MB", 32, 16_384) ?? Default.MemoryMegabytes,
        };

        TimeSpan? Seconds(string name) => Read(name, 1, 86_400) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

        int? Read(string name, int least, int most) => setting(name) switch
        {
            null or "" => null,
            var text when int.TryParse(text, out var value) && value >= least && value <= most => value,
            var text => throw new FormatException($"{name} is \"{text}\". Use a whole number from {least} to {most}."),
        };
    }
}
