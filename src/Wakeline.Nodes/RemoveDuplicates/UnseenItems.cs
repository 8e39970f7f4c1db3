using Wakeline.Nodes.FieldLists;
using static Wakeline.Nodes.RemoveDuplicates.RemoveDuplicatesDescription;

namespace Wakeline.Nodes.RemoveDuplicates;

/// <summary>Separates the items that earlier runs have not seen from those that they have.</summary>
/// <remarks>Items are judged against the history only, so repeats in one input all go the same way.</remarks>
internal static class UnseenItems
{
    public static NodeOutput Separate(NodeContext context)
    {
        var history = History.Of(context);
        var logic = context.Parameters.Text("logic");
        var parameter = logic switch
        {
            ByValue => "dedupeValue",
            ByNumber => "incrementalDedupeValue",
            ByDate => "dateDedupeValue",
            _ => throw new NodeException($"\"logic\" is \"{logic}\". Use {ByValue}, {ByNumber} or {ByDate}."),
        };
        var rows = context.Items.Select((_, index) => context.ParametersFor(index)).ToList();
        var values = rows.ConvertAll(row => row.Text(parameter));
        var isNew = logic == ByValue
            ? history.Remember(values, context.Parameters.WholeNumber("options.historySize", DefaultHistorySize))
            : history.Advance(logic, [.. rows.Select((row, index) => ReadPosition(row, parameter, logic, index))]);

        var items = context.Items.Index()
            .InPropertyOrder(each => values[each.Index])
            .ToLookup(each => isNew[each.Index], each => each.Item);
        return NodeOutput.Of([.. items[true]], [.. items[false]]);
    }

    private static double ReadPosition(Parameters row, string parameter, string logic, int index)
    {
        if (row.Text(parameter) == "")
        {
            throw new NodeException($"\"{parameter}\" is blank for item {index}. Give every item a value.")
            {
                ItemIndex = index,
            };
        }

        return logic == ByDate ? row.Date(parameter)!.Value.ToUnixTimeMilliseconds() : row.Number(parameter);
    }
}
