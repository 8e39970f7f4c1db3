using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Running;

/// <summary>How to start an execution. With nothing set, it is a manual run from the manual trigger.</summary>
internal sealed record RunRequest
{
    public const string ManualMode = "manual";

    public string Id { get; init; } = Guid.CreateVersion7().ToString("N");

    /// <inheritdoc cref="RunState.Key"/>
    public string Key { get; init; } = Guid.NewGuid().ToString("N");

    /// <summary>What started it. Only manual runs use pinned data.</summary>
    public string Mode { get; init; } = ManualMode;

    public string? StartNode { get; init; }

    /// <summary>What the first node is given, in place of its pinned data or one empty item.</summary>
    public IReadOnlyList<Item>? Input { get; init; }

    /// <summary>The static data that earlier executions left, in place of the file's. The run changes it.</summary>
    public JsonObject? StaticData { get; init; }
}
