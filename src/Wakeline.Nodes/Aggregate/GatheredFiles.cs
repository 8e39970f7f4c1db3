namespace Wakeline.Nodes.Aggregate;

/// <summary>The files of many items under distinct names: <c>data</c>, <c>data_1</c>, <c>data_2</c>.</summary>
internal static class GatheredFiles
{
    public static Dictionary<string, BinaryData>? Gather(IReadOnlyList<Item> items, bool onlyUnique)
    {
        var files = items.SelectMany(item => item.Binary?.AsEnumerable() ?? []);
        var gathered = new Dictionary<string, BinaryData>();
        var lastSuffixes = new Dictionary<string, int>();
        foreach (var (property, file) in onlyUnique ? files.DistinctBy(entry => Outline(entry.Value)) : files)
        {
            var name = property;
            while (!gathered.TryAdd(name, file))
            {
                lastSuffixes[property] = lastSuffixes.GetValueOrDefault(property) + 1;
                name = $"{property}_{lastSuffixes[property]}";
            }
        }

        return gathered.Count > 0 ? gathered : null;
    }

    private static (string, string?, string?, string?) Outline(BinaryData file) =>
        (file.MimeType, file.FileType, file.FileSize, file.FileExtension);
}
