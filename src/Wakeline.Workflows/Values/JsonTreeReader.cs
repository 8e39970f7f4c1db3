using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Values;

/// <summary>
/// Builds a whole tree at once. <c>JsonNode.Parse</c> builds lazily, and so throws on a repeated key or half a
/// surrogate pair only when some later reader comes upon it.
/// </summary>
internal static class JsonTreeReader
{
    /// <summary>A double holds any number of this many characters without loss.</summary>
    private const int ShortNumber = 15;

    public static JsonNode? Read(ReadOnlySpan<byte> utf8, int maxDepth, bool forgiving = false)
    {
        var reader = new Utf8JsonReader(utf8, new JsonReaderOptions
        {
            MaxDepth = maxDepth,
            AllowTrailingCommas = forgiving,
            CommentHandling = forgiving ? JsonCommentHandling.Skip : JsonCommentHandling.Disallow,
        });
        reader.Read();
        var value = ReadValue(ref reader);

        // Throws if anything follows the value.
        reader.Read();
        return value;
    }

    private static JsonNode? ReadValue(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var fields = new JsonObject();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var key = ReadString(ref reader);
                    reader.Read();
                    fields[key] = ReadValue(ref reader);
                }

                return fields;
            case JsonTokenType.StartArray:
                var elements = new JsonArray();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    elements.Add(ReadValue(ref reader));
                }

                return elements;
            case JsonTokenType.String:
                return JsonValue.Create(ReadString(ref reader));
            case JsonTokenType.Number:
                return reader.ValueSpan.Length <= ShortNumber
                    ? Js.Number(reader.GetDouble())
                    : JsonValue.Create(JsonElement.ParseValue(ref reader));
            case JsonTokenType.True or JsonTokenType.False:
                return JsonValue.Create(reader.GetBoolean());
            default:
                return null;
        }
    }

    private static string ReadString(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // Half a surrogate pair, which JavaScript allows. JSON's escapes are a subset of a pattern's.
            return Regex.Unescape(Encoding.UTF8.GetString(reader.ValueSpan));
        }
    }
}
