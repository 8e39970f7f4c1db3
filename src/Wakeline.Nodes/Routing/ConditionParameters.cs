using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Routing;

/// <summary>What If, Filter and Switch have in common in their descriptions.</summary>
/// <remarks>
/// The switches for case and conversion act only through the editor, which copies them into each filter's own options.
/// </remarks>
internal static class ConditionParameters
{
    public static IReadOnlyList<string> Differences { get; } =
    [
        "Infinity in a condition counts as not a number.",
        "A date must have a four-digit year, and is in the workflow's time zone unless it names an offset.",
        "A regular expression fails the node if it takes more than a second on one value.",
    ];

    public static Parameter IgnoreCase { get; } = Boolean("ignoreCase", true);

    public static IReadOnlyList<Parameter> OfOneFilter { get; } =
    [
        Parameter.Filter("conditions"),
        ConvertTypes(false).Since(2.1),
        Collection("options", IgnoreCase, ConvertTypes(true).Before(2.1)),
    ];

    public static Parameter ConvertTypes(bool defaultValue) => Boolean("looseTypeValidation", defaultValue)
        .Titled("Convert Types")
        .Described("Whether a value of another type is converted rather than refused.");
}
