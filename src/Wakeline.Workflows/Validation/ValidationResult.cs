using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>What came of validating a value.</summary>
/// <param name="Value">
/// The converted value, which belongs to the caller. Parts that did not fit are as they were.
/// </param>
/// <param name="Problems">Every problem, in the order of the rules.</param>
public sealed record ValidationResult(JsonNode? Value, IReadOnlyList<ValidationProblem> Problems)
{
    /// <summary>Whether there are no problems.</summary>
    public bool IsValid => Problems.Count == 0;
}
