namespace Wakeline.Nodes.Agents.Parsers;

/// <summary>Finds the JSON in a model's answer, which may stand in a code block or among sentences.</summary>
internal static class AnswerJson
{
    /// <exception cref="NodeException">There is none.</exception>
    public static JsonNode? Read(string answer)
    {
        foreach (var candidate in Candidates(answer))
        {
            if (Js.TryParse(candidate, out var value))
            {
                return value;
            }
        }

        throw new NodeException("The model's answer is not JSON. Ask for JSON in the prompt, or use another model.");
    }

    private static IEnumerable<string> Candidates(string answer)
    {
        yield return answer;
        var open = answer.IndexOf("```", StringComparison.Ordinal);
        var close = answer.LastIndexOf("```", StringComparison.Ordinal);
        if (open >= 0 && answer.IndexOf('\n', open) is >= 0 and var start && start < close)
        {
            yield return answer[start..close];
        }

        var (first, last) = (answer.IndexOfAny(['{', '[']), answer.LastIndexOfAny(['}', ']']));
        if (first >= 0 && last > first)
        {
            yield return answer[first..(last + 1)];
        }
    }
}
