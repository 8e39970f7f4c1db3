using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;

namespace Wakeline.Functions.Startup;

/// <summary>Finds settings that look like Wakeline's and are not, such as misspelt ones.</summary>
internal static partial class SettingNames
{
    private const string Prefix = "WAKELINE_";

    // Those of the command line, and those that "wakeline work" gives to its programs.
    private static readonly string[] NotOfTheServer =
        ["URL", "CACHE", "HOME", "COMMAND_ID", "CHANNEL", "EVENT_TYPE", "ATTEMPT"];

    /// <summary>The server's are those of local.settings.sample.json.</summary>
    public static string[] Known { get; } = [.. ReadSample(), .. NotOfTheServer.Select(name => Prefix + name)];

    public static IEnumerable<(string Name, string Nearest)> FindUnknown(IConfiguration source)
    {
        var forWorkflows = (source["WAKELINE_ALLOW_ENV"] ?? "").Split(',', ' ');
        return
            from name in source.GetChildren().Select(setting => setting.Key.ToUpperInvariant())
            where name.StartsWith(Prefix, StringComparison.Ordinal) && !ServiceLink().IsMatch(name)
            where !Known.Concat(forWorkflows).Contains(name, StringComparer.OrdinalIgnoreCase)
            select (name, Known.MinBy(known => Distance(name, known))!);
    }

    private static string[] ReadSample()
    {
        using var file = typeof(SettingNames).Assembly.GetManifestResourceStream("local.settings.sample.json")!;
        using var sample = JsonDocument.Parse(file);
        var names = sample.RootElement.GetProperty("Values").EnumerateObject().Select(setting => setting.Name);
        return [.. names.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))];
    }

    /// <summary>The letters to put in and take out. A swap costs both, so a name cut short is near its whole.</summary>
    private static int Distance(string one, string other)
    {
        var row = Enumerable.Range(0, other.Length + 1).ToArray();
        foreach (var letter in one)
        {
            var diagonal = row[0]++;
            for (var at = 1; at < row.Length; at++)
            {
                var best = letter == other[at - 1] ? diagonal : Math.Min(row[at], row[at - 1]) + 1;
                (diagonal, row[at]) = (row[at], best);
            }
        }

        return row[^1];
    }

    // Kubernetes sets these in every pod of a namespace that has a service named wakeline or wakeline-something.
    [GeneratedRegex("_(SERVICE_(HOST|PORT.*)|PORT(_[0-9]+_.+)?)$")]
    private static partial Regex ServiceLink();
}
