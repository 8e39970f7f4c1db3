using System.Globalization;

namespace Wakeline.Nodes.Merge;

/// <summary>Makes one item of several. Where they have the same field or file, the later one wins.</summary>
/// <param name="IsDeep">Whether nested objects and arrays are blended too, rather than replaced.</param>
/// <param name="BlanksYield">Whether null and empty text leave an earlier value in place.</param>
internal sealed record Blend(bool IsDeep, bool BlanksYield)
{
    public static Blend Shallow { get; } = new(IsDeep: false, BlanksYield: false);

    public Item Of(params ReadOnlySpan<Item> items)
    {
        var (json, files, links) = (items[0].CloneJson(), items[0].Binary, items[0].Links);
        foreach (var item in items[1..])
        {
            Pour(item.Json, json);
            files = Unite(files, item.Binary);
            links = item.Links.All(links.Contains) ? links : links.AddRange(item.Links);
        }

        return new Item(json) { Binary = files, Links = links };
    }

    private static IReadOnlyDictionary<string, BinaryData>? Unite(
        IReadOnlyDictionary<string, BinaryData>? earlier,
        IReadOnlyDictionary<string, BinaryData>? later)
    {
        if (earlier is null || later is null)
        {
            return earlier ?? later;
        }

        var files = new Dictionary<string, BinaryData>(earlier);
        foreach (var (name, file) in later)
        {
            files[name] = file;
        }

        return files;
    }

    private void Pour(JsonObject source, JsonObject target)
    {
        foreach (var (name, value) in source)
        {
            if (!target.TryGetPropertyValue(name, out var existing) || !Absorb(value, existing))
            {
                target[name] = value?.DeepClone();
            }
        }
    }

    private void Pour(JsonNode? value, JsonArray target, int index)
    {
        if (index == target.Count)
        {
            target.Add(value?.DeepClone());
        }
        else if (index < target.Count && !Absorb(value, target[index]))
        {
            target[index] = value?.DeepClone();
        }
    }

    /// <summary>Blends a value into one that is there already, or answers false if it must replace it.</summary>
    private bool Absorb(JsonNode? value, JsonNode? existing)
    {
        switch (value, existing)
        {
            case (JsonObject source, JsonObject target) when IsDeep:
                Pour(source, target);
                return true;
            case (JsonArray source, JsonArray target) when IsDeep:
                foreach (var (index, element) in source.Index())
                {
                    Pour(element, target, index);
                }

                return true;
            case (JsonObject source, JsonArray target) when IsDeep:
                // The array stays an array, and so has room only for fields that are named as positions.
                foreach (var (name, field) in Js.Entries(source))
                {
                    if (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var index))
                    {
                        Pour(field, target, index);
                    }
                }

                return true;
            default:
                return BlanksYield && (value is null || Js.AsString(value) == "");
        }
    }
}
