using System.Globalization;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Merge;

/// <summary>What to do when items that are merged have the same field.</summary>
/// <param name="Winner">The input, from 0, whose value is kept.</param>
/// <param name="AddsSuffix">Whether every field gets its input's number instead, so that none clashes.</param>
/// <param name="Blend">How values are put together.</param>
internal sealed record ClashHandling(int Winner, bool AddsSuffix, Blend Blend)
{
    private const string PreferInput = "preferInput";

    public static Parameter Parameter { get; } = FixedCollection(
        "clashHandling",
        Group(
            "values",
            Options("resolveClash", "", []).Described("addSuffix, preferLast, or preferInput and an input's number."),
            Options("mergeMode", "deepMerge", ["deepMerge", "shallowMerge"]).Unless("resolveClash", "addSuffix"),
            Boolean("overrideEmpty").Unless("resolveClash", "addSuffix").Titled("Fill Blanks from the Other Input")));

    /// <summary>Reads the option. Without it the last input wins, unless another is named here.</summary>
    public static ClashHandling Read(NodeContext context, int? usualWinner = null)
    {
        var values = context.Parameters.Section("options.clashHandling.values");
        var last = context.Inputs.Count - 1;
        var choice = values.Text("resolveClash");
        var winner = choice switch
        {
            "" => usualWinner ?? last,
            "preferLast" or "addSuffix" => last,
            _ when choice.StartsWith(PreferInput, StringComparison.Ordinal)
                && int.TryParse(choice[PreferInput.Length..], CultureInfo.InvariantCulture, out var number)
                && number >= 1 && number <= last + 1 => number - 1,
            _ => throw new NodeException(
                $"\"resolveClash\" is \"{choice}\", which is not known. Use addSuffix, preferLast, or one of "
                + $"{PreferInput}1 to {PreferInput}{last + 1}."),
        };
        var blend = new Blend(values.Text("mergeMode") != "shallowMerge", values.Boolean("overrideEmpty"));
        return new ClashHandling(winner, choice == "addSuffix", blend);
    }

    /// <summary>An item of the first input and one of the second, as one.</summary>
    public Item Join(Item left, Item right) =>
        Winner == 0 ? Blend.Of(right, left) : Blend.Of(Label(left, input: 0), Label(right, input: 1));

    /// <summary>The item with suffixes on its fields if that is the choice, or else as it is.</summary>
    public Item Label(Item item, int input) => AddsSuffix
        ? item with
        {
            Json = new JsonObject(item.Json.Select(
                field => KeyValuePair.Create($"{field.Key}_{input + 1}", field.Value?.DeepClone()))),
        }
        : item;
}
