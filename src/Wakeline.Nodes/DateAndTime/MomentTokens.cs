using System.Text.RegularExpressions;

namespace Wakeline.Nodes.DateAndTime;

/// <summary>Splits a format of Moment.js, such as <c>Do MMMM [at] h:mm a</c>, into tokens and literal text.</summary>
internal static partial class MomentTokens
{
    private static readonly Dictionary<string, string> Shorthands = new()
    {
        ["LT"] = "h:mm A",
        ["LTS"] = "h:mm:ss A",
        ["L"] = "MM/DD/YYYY",
        ["LL"] = "MMMM D, YYYY",
        ["LLL"] = "MMMM D, YYYY h:mm A",
        ["LLLL"] = "dddd, MMMM D, YYYY h:mm A",
        ["l"] = "M/D/YYYY",
        ["ll"] = "MMM D, YYYY",
        ["lll"] = "MMM D, YYYY h:mm A",
        ["llll"] = "ddd, MMM D, YYYY h:mm A",
    };

    public static IEnumerable<(string Text, bool IsToken)> Split(string format) => Piece().Matches(format).SelectMany(
        piece => piece.Groups["literal"] is { Success: true } literal ? [(literal.Value, false)]
            : Shorthands.TryGetValue(piece.Value, out var longer) ? Split(longer)
            : [(piece.Value, true)]);

    [GeneratedRegex(
        """
        \[(?<literal>[^\[\]]*)\] | \\(?<literal>.) | LTS? | L{1,4} | l{1,4} | DDDo | [MQDdwW]o
        | M{1,4} | D{1,4} | d{1,4} | Y{4,6} | YY? | y{1,4} | N{1,5} | gg(gg)? | GG(GG)? | S{1,9}
        | ww? | WW? | HH? | hh? | kk? | mm? | ss? | ZZ? | zz? | [QeEaAXx] | (?<literal>.)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.ExplicitCapture)]
    private static partial Regex Piece();
}
