using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>One way in which a value breaks a rule.</summary>
/// <param name="Path">Where, such as <c>user.tags[1]</c>; empty for the value as a whole.</param>
/// <param name="Rule">Which rule: <c>type</c>, <c>required</c>, <c>min</c> and so on, or a JSON Schema keyword.</param>
/// <param name="Expected">The type that was expected.</param>
/// <param name="Received">The type that was found, <c>undefined</c> for a missing value.</param>
/// <param name="Message">What is wrong, to follow the path in a sentence.</param>
public sealed record ValidationProblem(string Path, string Rule, string Expected, string Received, string Message)
{
    private const int PreviewLength = 60;

    /// <summary>The path and the message as one sentence.</summary>
    public override string ToString() => $"{(Path == "" ? "The value" : $"\"{Path}\"")} {Message}.";

    internal static ValidationProblem WrongType(string path, FieldType type, JsonNode? value) => new(
        path,
        "type",
        type.Name(),
        Js.TypeName(value),
        $"must be of type {type.Name()}, but is {(value is null ? "" : $"the {Js.TypeName(value)} ")}{Preview(value)}");

    internal static string Preview(JsonNode? value) => Excerpt.Of(Js.Stringify(value), PreviewLength);
}
