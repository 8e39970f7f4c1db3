using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wakeline.Core;

/// <summary>A JSON value kept as its text, so that no digit or character changes on the way through.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record RawJson(string Text)
{
    public static readonly RawJson Null = new("null");

    public static RawJson Of<T>(T value) => new(JsonSerializer.Serialize(value, Json.Options));

    public static RawJson From(JsonElement element) => new(element.GetRawText());

    public T To<T>() => JsonSerializer.Deserialize<T>(Text, Json.Options)!;

    /// <summary>Reads it however deep it is, since plain SQL can store more than a request may send.</summary>
    public JsonElement ToElement() => JsonElement.Parse(Text, new JsonDocumentOptions { MaxDepth = int.MaxValue });

    private sealed class Converter : JsonConverter<RawJson>
    {
        public override RawJson Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            From(JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, RawJson value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.Text, skipInputValidation: true);
    }
}
