using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Translating;

/// <summary>One English text in the JSON of a description, and the keys by which it can be translated.</summary>
/// <param name="Owner">The object that has it.</param>
/// <param name="Field">Its name there.</param>
/// <param name="Keys">The keys, the most exact first. Each starts with what it is about.</param>
/// <param name="Values">What its placeholders can stand for.</param>
internal sealed record Wording(
    JsonObject Owner, string Field, IReadOnlyList<string> Keys, IReadOnlyDictionary<string, string> Values)
{
    public string English { get; } = Js.ToText(Owner[Field]);
}
