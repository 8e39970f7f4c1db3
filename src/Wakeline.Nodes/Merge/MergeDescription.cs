using Wakeline.Nodes.Matching;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Merge;

internal static class MergeDescription
{
    private const string SampleQuery = "SELECT * FROM input1 LEFT JOIN input2 ON input1.name = input2.id";

    public static NodeDescription Current { get; } = new("n8n-nodes-base.merge", "Merge")
    {
        Summary = "Brings the items of several inputs together: one after another, side by side, or joined on fields.",
        Group = NodeGroup.Flow,
        Versions = [3, 3.1, 3.2],
        Inputs = Ports.Counted(parameters => Math.Max(parameters.WholeNumber("numberInputs", fallback: 2), 2)),
        RequiredInputs = parameters => parameters.Text("mode") == "chooseBranch" ? [0, 1] : [],
        Parameters =
        [
            Options("mode", "append", ["append", "combine", new("combineBySql", "SQL Query"), "chooseBranch"])
                .NotImplemented("Combine by fields, or join the inputs in a Code node.", "combineBySql"),
            Options("combineBy", "combineByFields", ["combineByFields", "combineByPosition", "combineAll"])
                .When("mode", "combine"),
            InputCount().Unless("mode", "combine"),
            InputCount().When("mode", "combine").When("combineBy", "combineByPosition"),
            .. Combining(
                "combineBy",
                "combineByFields",
                [
                    Boolean("advanced").Titled("Fields Have Different Names"),
                    Text("fieldsToMatchString").When("advanced", false).Titled("Fields to Match"),
                    MatchRules.FieldPairs.When("advanced", true),
                    .. Joins(),
                ]),
            .. Combining("combineBy", "combineByPosition", [PositionOptions()]),
            .. Combining("combineBy", "combineAll", [AllOptions()]),
            Parameter.Code("query", "sql", SampleQuery).When("mode", "combineBySql"),
            Collection("options", Options("emptyQueryResult", "empty", ["success", "empty"]), Text("queryParameters"))
                .When("mode", "combineBySql"),
            Options("chooseBranchMode", "waitForAll", ["waitForAll"]).When("mode", "chooseBranch"),
            Options("output", "specifiedInput", ["specifiedInput", "empty"]).When("mode", "chooseBranch"),
            Number("useDataOfInput", 1).When("mode", "chooseBranch").When("output", "specifiedInput"),
        ],
        Differences =
        [
            PairLimit.Difference,
            "Merging by fields with a `resolveClash` that is blank, or spelled as in another version, keeps the data; "
            + "n8n emits empty items.",
        ],
    };

    public static NodeDescription Version2 { get; } = Current with
    {
        Versions = [2, 2.1],
        Inputs = 2,
        Parameters =
        [
            Options("mode", "append", ["append", "combine", "chooseBranch"]),
            Options("combinationMode", "mergeByFields", ["mergeByFields", "mergeByPosition", "multiplex"])
                .When("mode", "combine"),
            .. Combining("combinationMode", "mergeByFields", [MatchRules.FieldPairs, .. Joins()]),
            .. Combining("combinationMode", "mergeByPosition", [PositionOptions()]),
            .. Combining("combinationMode", "multiplex", [AllOptions()]),
            Options("chooseBranchMode", "waitForBoth", ["waitForBoth"]).When("mode", "chooseBranch"),
            Options("output", "input1", ["input1", "input2", "empty"]).When("mode", "chooseBranch"),
        ],
    };

    private static IEnumerable<Parameter> Combining(string selector, string way, Parameter[] parameters) =>
        parameters.Select(parameter => parameter.When("mode", "combine").When(selector, way));

    private static Parameter InputCount() => Options("numberInputs", 2, [2, 3, 4, 5, 6, 7, 8, 9, 10]);

    private static Parameter PositionOptions() =>
        Collection("options", ClashHandling.Parameter, Boolean("includeUnpaired"), MatchRules.Fuzziness);

    private static Parameter AllOptions() => Collection("options", ClashHandling.Parameter, MatchRules.Fuzziness);

    private static Parameter[] Joins() =>
    [
        Options(
            "joinMode",
            "keepMatches",
            ["keepMatches", "keepNonMatches", "keepEverything", "enrichInput1", "enrichInput2"]),
        Options("outputDataFrom", "both", ["both", "input1", "input2"])
            .When("joinMode", "keepMatches", "keepNonMatches"),
        Collection(
            "options",
            [
                .. WhenPairsAreJoined(ClashHandling.Parameter),
                Boolean("disableDotNotation"),
                MatchRules.Fuzziness,
                .. WhenPairsAreJoined(Options("multipleMatches", "all", ["all", "first"])),
            ]),
    ];

    private static Parameter[] WhenPairsAreJoined(Parameter option) =>
    [
        option.When("/joinMode", "keepMatches").When("/outputDataFrom", "both"),
        option.Unless("/joinMode", "keepMatches", "keepNonMatches"),
    ];
}
