using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows.Agents;

namespace Wakeline.Workflows;

/// <summary>A tool as a model sees it.</summary>
/// <param name="Name">Each run of characters that models refuse becomes <c>_</c>, and it is cut to 64.</param>
/// <param name="Description">When to call it, and what it gives.</param>
/// <param name="Schema">The JSON Schema of its arguments, which are an object.</param>
public sealed partial record ToolDefinition(string Name, string Description, JsonObject Schema)
{
    private const int MaxNameLength = 64;

    /// <summary>The name by which the model calls it.</summary>
    public string Name { get; } = Refused().Replace(Name, "_") is { Length: > MaxNameLength } tooLong
        ? tooLong[..MaxNameLength]
        : Refused().Replace(Name, "_");

    /// <summary>The schema of the arguments that the <c>$fromAI</c> calls in some parameters ask for.</summary>
    /// <param name="parameters">Values as <see cref="Parameters.Raw"/> gives them.</param>
    /// <exception cref="NodeException">A call is malformed, or two give one key different types.</exception>
    public static JsonObject SchemaFromAI(JsonNode? parameters) => FromAI.SchemaOf(parameters);

    [GeneratedRegex("[^a-zA-Z0-9_-]+")]
    private static partial Regex Refused();
}
