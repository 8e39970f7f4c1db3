using Wakeline.Nodes.FieldLists;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.RemoveDuplicates;

internal static class RemoveDuplicatesDescription
{
    public const string WithinInput = "removeDuplicateInputItems";
    public const string SeenBefore = "removeItemsSeenInPreviousExecutions";
    public const string Forget = "clearDeduplicationHistory";

    public const string ByValue = "removeItemsWithAlreadySeenKeyValues";
    public const string ByNumber = "removeItemsUpToStoredIncrementalKey";
    public const string ByDate = "removeItemsUpToStoredDate";

    public const int DefaultHistorySize = 10_000;

    public static IReadOnlyList<Parameter> Comparison { get; } =
    [
        Options("compare", "allFields", ["allFields", "allFieldsExcept", "selectedFields"]),
        Text("fieldsToExclude").When("compare", "allFieldsExcept"),
        Text("fieldsToCompare").When("compare", "selectedFields"),
    ];

    public static Parameter RemoveOtherFields { get; } =
        Boolean("removeOtherFields").Described("Whether only the compared fields are kept.");

    public static IReadOnlyList<string> DifferencesWithinInput { get; } =
    [
        "Equal objects, and equal text among nulls, are always found; n8n can miss them if they are not neighbours.",
        "With removeOtherFields an item stays linked to the item that it came from; n8n links it by its new position.",
    ];

    private static IEnumerable<Parameter> Remembering =>
    [
        Options("logic", ByValue, [new(ByValue, "New Value"), new(ByNumber, "Higher"), new(ByDate, "Later")]),
        Text("dedupeValue").Required().When("logic", ByValue),
        Number("incrementalDedupeValue").WithDefaultJson("\"\"").When("logic", ByNumber),
        DateTime("dateDedupeValue").When("logic", ByDate),
    ];

    public static NodeDescription Current { get; } = new("n8n-nodes-base.removeDuplicates", "Remove Duplicates")
    {
        Summary = "Drops items that repeat others in the input, or that earlier executions have seen.",
        Versions = [2],
        Outputs = Ports.From(parameters =>
            parameters.Text("operation") == SeenBefore ? [new("Kept"), new("Discarded")] : [new Port()]),
        Parameters =
        [
            Options(
                "operation",
                WithinInput,
                [new(WithinInput, "Within the Input"), new(SeenBefore, "Seen Before"), new(Forget, "Clear History")]),
            .. Comparison.Select(parameter => parameter.When("operation", WithinInput)),
            .. Remembering.Select(parameter => parameter.When("operation", SeenBefore)),
            Options("mode", "cleanDatabase", ["cleanDatabase"]).When("operation", Forget),
            Collection(
                "options",
                FieldNames.DisableDotNotation.When("/compare", "allFieldsExcept", "selectedFields"),
                RemoveOtherFields.When("/compare", "allFieldsExcept", "selectedFields"),
                Options("scope", "node", ["workflow", "node"]).When("/operation", SeenBefore, Forget)
                    .Described("Whether the history is this node's own, or is shared in the workflow."),
                Number("historySize", DefaultHistorySize).When("/operation", SeenBefore).When("/logic", ByValue)
                    .Described("How many values are remembered.")),
        ],
        Differences =
        [
            .. DifferencesWithinInput,
            "The history is kept in the workflow's static data, and lasts as long as that does.",
            "A full history forgets the values that it saw longest ago, where n8n fails until it is cleared.",
            "Objects are remembered by their contents; to n8n all objects are the same value.",
        ],
    };
}
