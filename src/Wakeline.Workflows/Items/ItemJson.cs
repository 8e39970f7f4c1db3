using System.Collections.Immutable;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Items;

/// <summary>Items as files spell them: <c>{json, binary?, pairedItem?}</c>.</summary>
internal static class ItemJson
{
    public static JsonWriterOptions WriterOptions => new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(Utf8JsonWriter writer, Item item)
    {
        writer.WriteStartObject();
        writer.WritePropertyName("json");
        item.Json.WriteTo(writer);
        WriteFiles(writer, item.Binary, file => writer.WriteBase64String("data", file.Content.Span));
        WriteLinks(writer, item.Links);
        writer.WriteEndObject();
    }

    public static void WriteFiles(
        Utf8JsonWriter writer, IReadOnlyDictionary<string, BinaryData>? files, Action<BinaryData> writeContent)
    {
        if (files is not null)
        {
            writer.WriteStartObject("binary");
            foreach (var (name, file) in files)
            {
                WriteFile(writer, name, file, writeContent);
            }

            writer.WriteEndObject();
        }
    }

    /// <summary>A file with the given content, and all else as <see cref="WriteFiles"/> wrote it.</summary>
    public static BinaryData ReadFacts(JsonNode file, ReadOnlyMemory<byte> content) =>
        new(content, Js.AsString(file["mimeType"]) ?? "application/octet-stream")
        {
            FileType = Js.AsString(file["fileType"]),
            FileExtension = Js.AsString(file["fileExtension"]),
            FileName = Js.AsString(file["fileName"]),
            FileSize = Js.AsString(file["fileSize"]),
            Directory = Js.AsString(file["directory"]),
        };

    private static Dictionary<string, BinaryData>? ReadFiles(JsonObject entry) =>
        (entry["binary"] as JsonObject)?.ToDictionary(file => file.Key, ReadFile);

    private static void WriteLinks(Utf8JsonWriter writer, ImmutableArray<ItemLink> links)
    {
        if (links is [var only])
        {
            writer.WritePropertyName("pairedItem");
            WriteLink(writer, only);
        }
        else if (links.Length > 1)
        {
            writer.WriteStartArray("pairedItem");
            foreach (var link in links)
            {
                WriteLink(writer, link);
            }

            writer.WriteEndArray();
        }
    }

    /// <summary>Reads items that a person wrote: one or an array of them, each with or without <c>json</c>.</summary>
    /// <exception cref="FormatException">One of them is not an object, or has a file that is not Base64.</exception>
    public static List<Item> ReadLoosely(JsonNode? items) =>
        [.. (items as JsonArray ?? (IEnumerable<JsonNode?>)[items]).Select(ReadEntry)];

    /// <summary>
    /// Reads what <see cref="Write"/> wrote, taking the JSON out of the entry rather than copying it.
    /// </summary>
    private static Item Take(JsonObject entry)
    {
        var json = entry["json"]!.AsObject();
        entry.Remove("json");
        return new Item(json)
        {
            Binary = ReadFiles(entry),
            Links = ReadLinks(entry),
        };
    }

    private static ImmutableArray<ItemLink> ReadLinks(JsonObject entry) => entry["pairedItem"] switch
    {
        null => [],
        JsonArray links => [.. links.Select(ReadLink)],
        var link => [ReadLink(link)],
    };

    private static Item ReadEntry(JsonNode? entry, int index)
    {
        if (entry?.DeepClone() is not JsonObject fields)
        {
            throw new FormatException($"item {index} must be an object, but is {ValidationProblem.Preview(entry)}");
        }

        var isWrapped = fields["json"] is JsonObject
            && fields.All(field => field.Key is "json" or "binary" or "pairedItem" or "index" or "error");
        return isWrapped ? Take(fields) : new Item(fields);
    }

    private static void WriteLink(Utf8JsonWriter writer, ItemLink link)
    {
        writer.WriteStartObject();
        writer.WriteNumber("item", link.Item);
        if (link.Input != 0)
        {
            writer.WriteNumber("input", link.Input);
        }

        writer.WriteEndObject();
    }

    private static ItemLink ReadLink(JsonNode? link) => link is JsonObject fields
        ? new((int)(Js.AsNumber(fields["item"]) ?? 0), (int)(Js.AsNumber(fields["input"]) ?? 0))
        : new((int)(Js.AsNumber(link) ?? 0));

    private static void WriteFile(Utf8JsonWriter writer, string name, BinaryData file, Action<BinaryData> writeContent)
    {
        void WriteIfKnown(string key, string? value)
        {
            if (value is not null)
            {
                writer.WriteString(key, value);
            }
        }

        writer.WriteStartObject(name);
        writer.WriteString("mimeType", file.MimeType);
        WriteIfKnown("fileType", file.FileType);
        WriteIfKnown("fileExtension", file.FileExtension);
        WriteIfKnown("fileName", file.FileName);
        WriteIfKnown("fileSize", file.FileSize);
        WriteIfKnown("directory", file.Directory);
        writeContent(file);
        writer.WriteEndObject();
    }

    private static BinaryData ReadFile(KeyValuePair<string, JsonNode?> entry) =>
        Js.AsString((entry.Value as JsonObject)?["data"]) is { } data && System.Buffers.Text.Base64.IsValid(data)
            ? ReadFacts(entry.Value!, Convert.FromBase64String(data))
            : throw new FormatException($"the file \"{entry.Key}\" must have its bytes as Base64 text in \"data\"");
}
