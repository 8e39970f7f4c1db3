using Wakeline.Nodes.Matching;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.CompareDatasets;

internal sealed class CompareDatasetsNode : Node
{
    private static readonly Choice[] Resolutions = ["preferInput1", "preferInput2", "mix", "includeBoth"];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.compareDatasets", "Compare Datasets")
    {
        Summary = "Sorts the items of two inputs into those that are in one only, the same in both, or different.",
        Group = NodeGroup.Flow,
        Versions = [1, 2, 2.1, 2.2, 2.3],
        Inputs = Ports.Named("Input A", "Input B"),
        Outputs = Ports.Named("In A only", "Same", "Different", "In B only"),
        Parameters =
        [
            MatchRules.FieldPairs,
            Options("resolve", "preferInput2", Resolutions).Before(2.1).Titled("When Items Differ"),
            Options("resolve", "includeBoth", Resolutions).Since(2.1).Titled("When Items Differ"),
            MatchRules.Fuzziness.Since(2),
            Options("preferWhenMix", "input1", ["input1", "input2"]).When("resolve", "mix"),
            Text("exceptWhenMix").When("resolve", "mix").Described("The fields to take from the other input."),
            Collection(
                "options",
                Text("skipFields").Described("The fields whose differences do not count, with commas between."),
                MatchRules.Fuzziness.Before(2),
                Boolean("disableDotNotation"),
                Options("multipleMatches", "first", ["first", "all"])),
        ],
        Differences = [PairLimit.Difference],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var rules = ReadRules(context.Parameters);
        var index = new MatchIndex(ReadInput(context, rules, input: 1), rules);
        var matches = ReadInput(context, rules, input: 0).Select(item => (item, Partners: index.Find(item))).ToList();
        PairLimit.Check(matches.Sum(match => (long)match.Partners.Count), context.Inputs);

        var comparison = new Comparison(context.Parameters, rules);
        List<Item> onlyInA = [], same = [], different = [];
        foreach (var (item, partners) in matches)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var verdicts = partners.ToLookup(partner => comparison.AreSame(item, partner));
            onlyInA.AddRange(partners.Count == 0 ? [item] : []);
            same.AddRange(verdicts[true].Take(1).Select(partner => comparison.ChooseSame(item, partner)));
            different.AddRange(verdicts[false].Select(partner => comparison.Resolve(item, partner)));
        }

        return NodeOutput.Of(onlyInA, same, different, [.. index.NotFound]);
    }

    private static MatchRules ReadRules(Parameters parameters) => MatchRules.ReadPairs(parameters) with
    {
        DotNotation = !parameters.Boolean("options.disableDotNotation"),
        TakesOnlyFirst = parameters.Text("options.multipleMatches") != "all",
        Fuzzy = parameters.Boolean("fuzzyCompare") || parameters.Boolean("options.fuzzyCompare")
            ? new FuzzyEquality(NullIsZero: parameters.Version >= 2)
            : null,
    };

    /// <summary>An item without fields is no record: a node that always outputs data sends it for none.</summary>
    private static List<Item> ReadInput(NodeContext context, MatchRules rules, int input)
    {
        var items = context.Inputs[input].Where(item => item.Json.Count > 0).ToList();
        if (context.Version < 2.2 && items.Count > 0)
        {
            rules.RequireFields(items, input);
        }

        return items;
    }
}
