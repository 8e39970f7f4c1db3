using System.Globalization;
using System.Text.RegularExpressions;
using Wakeline.Nodes.DateAndTime;
using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres.Rows;

/// <summary>Turns the server's text into the JSON that node-postgres, n8n's driver, makes of it.</summary>
internal static partial class CellReader
{
    private const uint Numeric = 1700;

    /// <summary>The element types, by the id of their array type. Other arrays stay text.</summary>
    private static readonly Dictionary<uint, uint> Elements = new (uint Array, uint Element)[]
    {
        (1000, 16), (1001, 17), (1005, 21), (1007, 23), (1016, 20), (1028, 26), (1021, 700), (1022, 701),
        (1231, 701), (1017, 600), (1182, 1082), (1115, 1114), (1185, 1184), (1187, 1186), (199, 114), (3807, 3802),
        (1009, 25), (1014, 1042), (1015, 1043), (2951, 2950), (791, 790), (1183, 1083), (1270, 1266), (651, 650),
        (1040, 829), (1041, 869), (3907, 3906), (1008, 24),
    }.ToDictionary();

    /// <param name="type">The type's id in pg_type.</param>
    /// <param name="largeAsNumbers">Whether bigint and numeric are numbers, with all their digits, or text.</param>
    public static Func<string, JsonNode?> For(uint type, bool largeAsNumbers) => type switch
    {
        16 => text => text == "t",
        17 => Bytes,
        21 or 23 or 26 => text => long.Parse(text, CultureInfo.InvariantCulture),
        20 or Numeric when largeAsNumbers => ExactNumber,
        700 or 701 => text => Js.Number(Js.ParseNumber(text)),
        114 or 3802 => text => Js.Parse(text),
        600 or 718 => Shape,
        1082 or 1114 or 1184 => Moment,
        1186 => Interval,
        _ when Elements.TryGetValue(type, out var element) && For(element, largeAsNumbers) is var read =>
            text => ArrayText.Read(text, read),
        _ => text => text,
    };

    private static JsonNode? ExactNumber(string text) => char.IsAsciiDigit(text[^1])
        ? Js.Parse(text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text)
        : null;

    private static JsonNode Bytes(string text) => !text.StartsWith("\\x", StringComparison.Ordinal) ? text
        : new JsonObject
        {
            ["type"] = "Buffer",
            ["data"] = new JsonArray([.. Convert.FromHexString(text.AsSpan(2)).Select(each => (int)each)]),
        };

    private static JsonObject Shape(string text)
    {
        var numbers = text.Split(['<', '(', ',', ')', '>'], StringSplitOptions.RemoveEmptyEntries);
        return new(numbers.Zip(
            ["x", "y", "radius"], (number, name) => KeyValuePair.Create(name, Js.Number(Js.ParseNumber(number)))));
    }

    /// <summary>A value without a zone counts as UTC. One outside the years 1 to 9999 stays as it is.</summary>
    private static JsonNode? Moment(string text) => text switch
    {
        "infinity" or "-infinity" => null,
        [_, _, _, _, '-', .., not 'C'] when DateTimeOffset.TryParse(
            text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment) =>
            IsoTime.Write(moment.UtcDateTime),
        _ => text,
    };

    private static JsonNode Interval(string text)
    {
        if (IntervalParts().Match(text) is not { Success: true, Groups: var found })
        {
            return text;
        }

        var sign = found["minus"].Success ? -1 : 1;
        double Read(string name) => Js.ParseNumber(found[name].Value);
        (string Name, double Amount)[] parts =
        [
            ("years", Read("y")), ("months", Read("mo")), ("days", Read("d")),
            ("hours", sign * Read("h")), ("minutes", sign * Read("m")), ("seconds", sign * Read("s")),
            ("milliseconds", sign * Js.ParseNumber(found["f"].Value.PadRight(6, '0')) / 1000),
        ];
        return new JsonObject(
            parts.Where(part => part.Amount != 0).Select(it => KeyValuePair.Create(it.Name, Js.Number(it.Amount))));
    }

    [GeneratedRegex(@"^((?<y>[+-]?\d+) years? ?)?((?<mo>[+-]?\d+) mons? ?)?((?<d>[+-]?\d+) days? ?)?"
        + @"(((?<minus>-)|\+)?(?<h>\d+):(?<m>\d+):(?<s>\d+)(\.(?<f>\d+))?)?$")]
    private static partial Regex IntervalParts();
}
