using System.Text.RegularExpressions;

namespace Wakeline.Nodes.Sort;

/// <summary>Sorts by a user's JavaScript: the body of a comparison of the items <c>a</c> and <c>b</c>.</summary>
internal static partial class CodeSort
{
    public const string Example = """
        // Return less than 0 to put item a first, more than 0 to put item b first, or 0 to keep their order.
        const [left, right] = [a.json.myField, b.json.myField];
        return left < right ? -1 : left > right ? 1 : 0;
        """;

    public static Task<IReadOnlyList<Item>> SortAsync(NodeContext context)
    {
        var code = context.Parameters.Text("code");
        if (!Return().IsMatch(code))
        {
            throw new NodeException("\"code\" returns nothing. End it with a line like return a.json.n - b.json.n;");
        }

        // The user's code starts on line 1, so that errors name the lines that the user sees.
        return context.Scripts.RunCodeAsync($"return [...items].sort((a, b) => {{ {code}\n}});", CodeMode.AllItems);
    }

    [GeneratedRegex(@"\breturn\b")]
    private static partial Regex Return();
}
