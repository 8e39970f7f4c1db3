using System.Text.Json;
using ModelContextProtocol.Protocol;
using Wakeline.Core.Keys;

namespace Wakeline.Functions.Mcp;

/// <summary>What a tool may do, by which clients decide whether to ask their user first.</summary>
internal enum Effect
{
    Reads,
    Adds,

    /// <summary>It may replace or end something, or start work that does.</summary>
    Changes,
}

/// <param name="Name">What the model calls it.</param>
/// <param name="Function">The HTTP function that does the same. The tool is for the scopes that this allows.</param>
/// <param name="Effect">What it may do.</param>
/// <param name="Run">Returns what to show as JSON.</param>
internal sealed record McpTool(string Name, string Function, Effect Effect, Func<ToolCall, Task<object>> Run)
{
    public required string Description { get; init; }

    public required Argument[] Arguments { get; init; }

    /// <summary>How the model can learn what there is, when it has named something that is not there.</summary>
    public string? IfNotFound { get; init; }

    /// <summary>False for a key whose grants would refuse every call. The tool is then not listed.</summary>
    public Func<ApiKey, bool> IsOfUseTo { get; init; } = _ => true;

    public FunctionMethod Route => FunctionCatalog.ByName[Function];

    public Argument Input => Argument.Object("", "", Arguments);

    public Tool Describe() => new()
    {
        Name = Name,
        Description = Description,
        InputSchema = JsonSerializer.SerializeToElement(Input.ToSchema()),
        Annotations = new() { ReadOnlyHint = Effect == Effect.Reads, DestructiveHint = Effect == Effect.Changes },
    };
}
