namespace Wakeline.Workflows.Format;

/// <summary>The sizes past which a file is refused or a run is failed.</summary>
internal static class Limits
{
    public const int WorkflowFileBytes = 16 * 1024 * 1024;
    public const int InputFileBytes = 256 * 1024 * 1024;
    public const int Nodes = 5_000;
    public const int Connections = 50_000;
    public const int NodeRuns = 500_000;

    /// <summary>The items that all the node runs of one execution may emit together.</summary>
    public const int Items = 5_000_000;

    /// <summary>What a session of window memory keeps.</summary>
    public const int Exchanges = 1_000;
}
