using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>How a spreadsheet shows a value, and how it takes what is typed into a cell.</summary>
internal static partial class CellText
{
    /// <summary>The width of a column in the format General, not counting a minus sign.</summary>
    private const int Width = 11;

    public static string Show(JsonNode? value, bool exactNumbers = false) => Js.KindOf(value) switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.True => "TRUE",
        JsonValueKind.False => "FALSE",
        JsonValueKind.Number when !exactNumbers => ShowNumber(Js.AsNumber(value)!.Value),
        _ => Js.ToText(value),
    };

    /// <summary>Takes <c>TRUE</c>, <c>1,000</c>, <c>$3</c> and <c>5%</c> for what they mean.</summary>
    public static JsonNode Interpret(string text)
    {
        if (text is "TRUE" or "FALSE")
        {
            return text == "TRUE";
        }

        if (!Numeric().IsMatch(text))
        {
            return text;
        }

        var number = Js.ParseNumber(string.Concat(text.Where(letter => letter is not ('$' or ',' or '%'))));
        return Js.Number(text.Contains('%') ? number / 100 : number) ?? text;
    }

    private static string ShowNumber(double number)
    {
        var size = Math.Abs(number);
        var plain = size switch
        {
            0 => "0",
            < 1e-9 or >= 1e11 => null,
            < 1e-4 => Fixed(size, 12),
            < 1e10 - 0.5 => Fixed(size, Math.Max(Width - 1 - Fixed(Math.Floor(size), 0).Length, 0)),
            < 1e10 => null,
            _ => Fixed(Math.Floor(size), 0),
        };
        return (number < 0 ? "-" : "")
            + (plain is { Length: <= Width } ? plain : size.ToString("0.#####E+00", CultureInfo.InvariantCulture));
    }

    private static string Fixed(double number, int decimals)
    {
        var text = number.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return decimals == 0 ? text : text.TrimEnd('0').TrimEnd('.');
    }

    [GeneratedRegex(@"^ *[+-]?\$?(([0-9]{1,3}(,[0-9]{3})+|[0-9]+)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?%? *$")]
    private static partial Regex Numeric();
}
