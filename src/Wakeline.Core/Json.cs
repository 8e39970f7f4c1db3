using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wakeline.Core;

/// <summary>The one JSON dialect of replies, payloads and stored values.</summary>
internal static class Json
{
    public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        // This JSON is never embedded in a page, and agents read commands as text: keep their characters readable.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },

        // jsonb reorders keys, so "type" need not come first.
        AllowOutOfOrderMetadataProperties = true,
    };

    /// <summary>An enum's value as it is spelled in JSON and in the database.</summary>
    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}

/// <summary>A JSON value kept as its text, so that no digit or character changes on the way through.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record RawJson(string Text)
{
    public static readonly RawJson Null = new("null");

    public static RawJson Of<T>(T value) => new(JsonSerializer.Serialize(value, Json.Options));

    public static RawJson From(JsonElement element) => new(element.GetRawText());

    public T To<T>() => JsonSerializer.Deserialize<T>(Text, Json.Options)!;

    private sealed class Converter : JsonConverter<RawJson>
    {
        public override RawJson Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            From(JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, RawJson value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Text, skipInputValidation: true);
    }
}
