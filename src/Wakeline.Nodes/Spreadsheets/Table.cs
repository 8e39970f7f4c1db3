namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Lays items out in rows, with a column for each path such as <c>user.tags.0</c>.</summary>
internal static class Table
{
    /// <summary>The rows, all of one width. Their values still belong to the items.</summary>
    public static List<JsonNode?[]> Of(IReadOnlyList<Item> items, bool hasHeader)
    {
        var columns = new OrderedDictionary<string, int>();
        foreach (var item in items)
        {
            Walk(item.Json, null, (path, _) => columns.TryAdd(path, columns.Count));
        }

        TableLimits.CheckSize(items.Count, columns.Count);
        List<JsonNode?[]> rows = hasHeader ? [[.. columns.Keys]] : [];
        foreach (var item in items)
        {
            var row = new JsonNode?[columns.Count];
            Walk(item.Json, null, (path, value) => row[columns[path]] = value);
            rows.Add(row);
        }

        return rows;
    }

    private static void Walk(JsonNode? value, string? path, Action<string, JsonNode?> visit)
    {
        switch (value)
        {
            case JsonObject fields:
                foreach (var (key, field) in Js.Entries(fields))
                {
                    Walk(field, path is null ? key : $"{path}.{key}", visit);
                }

                break;
            case JsonArray elements:
                for (var i = 0; i < elements.Count; i++)
                {
                    Walk(elements[i], $"{path}.{i}", visit);
                }

                break;
            default:
                visit(path!, value);
                break;
        }
    }
}
