using System.Globalization;

namespace Wakeline.Benchmarks.Server;

/// <summary>Prints Markdown tables, a row at a time.</summary>
internal static class Table
{
    public static void Head(params string[] columns)
    {
        Row(columns);
        Console.WriteLine($"|---|{string.Concat(columns.Skip(1).Select(_ => "--:|"))}");
    }

    /// <summary>Null stands for a peer that was left out.</summary>
    public static void Row(params object?[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(Spell))} |");

    private static string Spell(object? cell) => cell switch
    {
        double value => value.ToString(value >= 100 ? "N0" : value >= 10 ? "N1" : "N2", CultureInfo.InvariantCulture),
        int or long => string.Create(CultureInfo.InvariantCulture, $"{cell:N0}"),
        _ => cell?.ToString() ?? "–",
    };
}
