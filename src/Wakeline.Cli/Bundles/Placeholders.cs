using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows;

namespace Wakeline.Cli.Bundles;

/// <summary><c>{{SUBWKFL_name_LFKWBUS}}</c>, which stands for the id of another workflow in the bundle.</summary>
internal static partial class Placeholders
{
    /// <summary>Replaces each in the texts below a value, in place. One that resolves to null stays.</summary>
    public static void Replace(JsonNode? value, Func<string, string?> resolve)
    {
        if (Js.AsString(value) is { } text && Placeholder().IsMatch(text))
        {
            value!.ReplaceWith(Placeholder().Replace(text, found => resolve(found.Groups[1].Value) ?? found.Value));
        }

        var children = (value as JsonObject)?.Select(field => field.Value) ?? value as JsonArray ?? [];
        foreach (var child in children.ToList())
        {
            Replace(child, resolve);
        }
    }

    [GeneratedRegex(@"\{\{\s*SUBWKFL_([^{}]+?)_LFKWBUS\s*\}\}", RegexOptions.NonBacktracking)]
    private static partial Regex Placeholder();
}
