using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Items;

namespace Wakeline.Workflows.Checkpoints;

/// <summary>
/// Items in checkpoints. Fields and files that a node passed on untouched are not written again: they are found
/// through the item's first link, so a file that goes through ten nodes is saved once.
/// </summary>
internal static class SavedItems
{
    public static void WriteIfAny(Utf8JsonWriter writer, string name, IReadOnlyList<Item>? items, FileShelf? shelf)
    {
        if (items is not null)
        {
            writer.WritePropertyName(name);
            Write(writer, items, _ => null, shelf);
        }
    }

    public static IReadOnlyList<Item>? ReadIfAny(JsonNode? saved, FileShelf? shelf) =>
        saved is null ? null : Read(saved, _ => null, shelf);

    public static void Write(
        Utf8JsonWriter writer, IReadOnlyList<Item> items, Func<ItemLink, Item?> findInput, FileShelf? shelf)
    {
        writer.WriteStartArray();
        foreach (var item in items)
        {
            var input = item.Links is [var first, ..] ? findInput(first) : null;
            writer.WriteStartObject();
            writer.WriteIfAny("json", item.Json == input?.Json ? null : item.Json);
            writer.WriteIfAny("error", item.Error);
            if (item.Binary is not null && item.Binary == input?.Binary)
            {
                writer.WriteBoolean("binary", true);
            }
            else
            {
                ItemJson.WriteFiles(writer, item.Binary, file => WriteContent(writer, file, shelf));
            }

            writer.WriteStartArray("links");
            foreach (var link in item.Links)
            {
                writer.WriteNumbers(link.Item, link.Input, link.RunsAgo);
            }

            writer.WriteEndArray();
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    public static IReadOnlyList<Item> Read(JsonNode saved, Func<ItemLink, Item?> findInput, FileShelf? shelf) =>
        [.. saved.AsArray().Select(item => Read(item!.AsObject(), findInput, shelf))];

    private static Item Read(JsonObject saved, Func<ItemLink, Item?> findInput, FileShelf? shelf)
    {
        ImmutableArray<ItemLink> links = [.. saved["links"]!.AsArray().Select(link => ReadLink(link!))];
        return new Item(saved.Detach("json") ?? findInput(links[0])!.Json)
        {
            Binary = saved["binary"] is JsonValue
                ? findInput(links[0])!.Binary
                : (saved["binary"] as JsonObject)?.ToDictionary(file => file.Key, file => ReadFile(file.Value!, shelf)),
            Error = saved.Text("error"),
            Links = links,
        };
    }

    private static void WriteContent(Utf8JsonWriter writer, BinaryData file, FileShelf? shelf)
    {
        writer.WriteIfAny("madeBy", file.MadeBy);
        if (shelf?.Put(file.Content) is { } hash)
        {
            writer.WriteString("shelved", hash);
        }
        else
        {
            writer.WriteBase64String("data", file.Content.Span);
        }
    }

    private static BinaryData ReadFile(JsonNode saved, FileShelf? shelf)
    {
        var content = saved.Text("shelved") is { } hash ? shelf![hash] : Convert.FromBase64String(saved.Text("data")!);
        return ItemJson.ReadFacts(saved, content) with { MadeBy = saved.Text("madeBy") };
    }

    private static ItemLink ReadLink(JsonNode saved) =>
        new(SavedJson.ToInt(saved[0]), SavedJson.ToInt(saved[1])) { RunsAgo = SavedJson.ToInt(saved[2]) };
}
