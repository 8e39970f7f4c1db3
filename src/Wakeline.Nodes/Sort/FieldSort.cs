using Wakeline.Nodes.FieldLists;

namespace Wakeline.Nodes.Sort;

/// <summary>Sorts by one field after another. Items that are equal in all of them keep their order.</summary>
internal static class FieldSort
{
    public static IReadOnlyList<Item> Sort(NodeContext context)
    {
        var (columns, count) = (ReadColumns(context), context.Items.Count);
        IEnumerable<int> order = count <= ShortSort.MaxCount
            ? ShortSort.Order(count, ByColumns(columns, SortValue.CompareLoosely))
            : Enumerable.Range(0, count).Order(Comparer<int>.Create(ByColumns(columns, SortValue.Compare)));
        return [.. order.Select(index => context.Items[index])];
    }

    private static List<Column> ReadColumns(NodeContext context)
    {
        var dotNotation = context.Parameters.UsesDotNotation();
        var columns = new List<Column>();
        foreach (var row in context.Parameters.Rows("sortFieldsUi.sortField"))
        {
            var field = row.Text("fieldName");
            FieldNames.RequireInSomeItem(context.Items, field, dotNotation);
            columns.Add(new Column(
                [.. context.Items.Select(item => new SortValue(item, field, dotNotation))],
                row.Text("order") == "ascending" ? 1 : -1));
        }

        return columns.Count > 0 ? columns : throw new NodeException("There is no field to sort by. Add at least one.");
    }

    private static Comparison<int> ByColumns(List<Column> columns, Comparison<SortValue> compare) => (left, right) =>
    {
        foreach (var (values, direction) in columns)
        {
            if (compare(values[left], values[right]) is not 0 and var order)
            {
                return direction * order;
            }
        }

        return 0;
    };

    private sealed record Column(SortValue[] Values, int Direction);
}
