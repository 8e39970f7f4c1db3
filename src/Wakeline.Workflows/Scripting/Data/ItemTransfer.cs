using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

/// <summary>Carries items into V8 and back during one call. Files cross only when they are read.</summary>
internal sealed class ItemTransfer
{
    private readonly Dictionary<Item, int> _sent = new(ReferenceEqualityComparer.Instance);
    private readonly List<BinaryData> _files = [];

    public ExactNumbers Numbers { get; } = new();

    public BinaryData GetFile(int handle) => _files[handle];

    public string SendJson(JsonObject json) => Watch(Wire.Write(json), [new Item(json)]);

    public string SendFile(BinaryData file) => Wire.Write(writer => WriteFile(writer, file));

    public string SendAll(IEnumerable<Item> items, bool withLinks)
    {
        var json = Wire.Write(writer =>
        {
            writer.WriteStartArray();
            foreach (var item in items)
            {
                Write(writer, item, withLinks);
            }

            writer.WriteEndArray();
        });
        return Watch(json, items);
    }

    /// <summary>Sends an item the first time, and after that only its place in the order of sending.</summary>
    /// <remarks>Rows that were split out of one large item all link back to it, and must not each copy it.</remarks>
    public string SendOnce(Item item)
    {
        if (_sent.TryGetValue(item, out var place))
        {
            return Wire.Write(place);
        }

        _sent.Add(item, _sent.Count);
        return Watch(Wire.Write(writer => Write(writer, item, withLinks: true)), [item]);
    }

    /// <param name="value">What a script gave.</param>
    /// <param name="source">The input item that it was made from, if that is known.</param>
    public JsonNode? ReceiveJson(JsonElement value, Item? source) => Numbers.Restore(Wire.ToNode(value), source);

    /// <summary>Reads an item as <c>js/code/results.js</c> writes it.</summary>
    public Item Receive(JsonElement item, IReadOnlyList<Item> input)
    {
        ItemLink[] links = item.TryGetProperty("links", out var pairs)
            ? [.. pairs.EnumerateArray().Select(pair => new ItemLink(pair[0].GetInt32(), pair[1].GetInt32()))]
            : [];
        var source = links is [{ Input: 0 } link] ? input.ElementAtOrDefault(link.Item) : null;
        return new Item((JsonObject)ReceiveJson(item.GetProperty("json"), source)!)
        {
            Links = [.. links],
            Error = item.GetOptionalString("error"),
            Binary = item.TryGetProperty("binary", out var files)
                ? files.EnumerateObject().ToDictionary(file => file.Name, file => ReceiveFile(file.Value))
                : null,
        };
    }

    private static byte[] DecodeBase64(string text)
    {
        // Node.js also takes the URL alphabet, missing padding and stray characters.
        var clean = string.Concat(text.Replace('-', '+').Replace('_', '/').Where(IsBase64));
        var whole = clean.Length % 4 == 1 ? clean[..^1] : clean;
        return Convert.FromBase64String(whole.PadRight((whole.Length + 3) / 4 * 4, '='));

        static bool IsBase64(char character) => char.IsAsciiLetterOrDigit(character) || character is '+' or '/';
    }

    private BinaryData ReceiveFile(JsonElement file)
    {
        var content = file.GetOptionalInt32("handle") is { } handle
            ? GetFile(handle).Content
            : file.GetProperty("data").TryGetBytesFromBase64(out var bytes)
                ? bytes
                : DecodeBase64(file.GetProperty("data").GetString()!);
        return new BinaryData(content, file.GetOptionalString("mimeType") ?? "application/octet-stream")
        {
            FileName = file.GetOptionalString("fileName"),
            FileExtension = file.GetOptionalString("fileExtension"),
            FileType = file.GetOptionalString("fileType"),
            FileSize = file.GetOptionalString("fileSize"),
            Directory = file.GetOptionalString("directory"),
        };
    }

    private string Watch(string json, IEnumerable<Item> items)
    {
        if (ExactNumbers.MayOccurIn(json))
        {
            Numbers.Remember(items);
        }

        return json;
    }

    private void Write(Utf8JsonWriter writer, Item item, bool withLinks)
    {
        writer.WriteStartObject();
        writer.WritePropertyName("json");
        item.Json.WriteTo(writer);
        if (item.Binary is { Count: > 0 } files)
        {
            writer.WriteStartObject("binary");
            foreach (var (name, file) in files)
            {
                writer.WritePropertyName(name);
                WriteFile(writer, file);
            }

            writer.WriteEndObject();
        }

        if (withLinks && item.Links is [var link])
        {
            writer.WriteStartObject("pairedItem");
            writer.WriteNumber("item", link.Item);
            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }

    private void WriteFile(Utf8JsonWriter writer, BinaryData file)
    {
        writer.WriteStartObject();
        writer.WriteNumber("handle", _files.Count);
        _files.Add(file);
        WriteIfKnown("mimeType", file.MimeType);
        WriteIfKnown("fileType", file.FileType);
        WriteIfKnown("fileName", file.FileName);
        WriteIfKnown("directory", file.Directory);
        WriteIfKnown("fileExtension", file.FileExtension);
        WriteIfKnown("fileSize", file.FileSize);
        writer.WriteEndObject();

        void WriteIfKnown(string name, string? value)
        {
            if (value is not null)
            {
                writer.WriteString(name, value);
            }
        }
    }
}
