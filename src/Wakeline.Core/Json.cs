using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Wakeline.Workflows.Values;

namespace Wakeline.Core;

/// <summary>The one JSON dialect of replies, payloads and stored values.</summary>
internal static class Json
{
    public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        // This JSON is never embedded in a page, and agents read commands as text: keep their characters readable.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },

        // Run data wraps items that may themselves be nested deeply.
        MaxDepth = 1000,

        // jsonb reorders keys, so "type" need not come first.
        AllowOutOfOrderMetadataProperties = true,
    };

    /// <summary>An enum's value as it is spelled in JSON and in the database.</summary>
    public static string Name<T>(T value)
        where T : struct, Enum => Names<T>.ByValue[value];

    /// <summary>Reads what was stored. A script can nest a value more deeply than a request may.</summary>
    public static JsonNode? ReadStored(string text) =>
        JsonTreeReader.Read(Encoding.UTF8.GetBytes(text), Options.MaxDepth / 2);

    private static class Names<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByValue =
            Enum.GetValues<T>().ToDictionary(one => one, one => JsonNamingPolicy.CamelCase.ConvertName($"{one}"));
    }
}
