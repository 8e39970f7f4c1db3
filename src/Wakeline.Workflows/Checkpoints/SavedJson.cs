using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Checkpoints;

/// <summary>The spellings that heads and journals share.</summary>
internal static class SavedJson
{
    public static int Int(this JsonNode saved, string name) => ToInt(saved[name]);

    public static int ToInt(JsonNode? saved) => (int)(Js.AsNumber(saved) ?? 0);

    public static string? Text(this JsonNode saved, string name) => Js.AsString(saved[name]);

    public static DateTimeOffset? Time(this JsonNode saved, string name) =>
        saved.Text(name) is { } text ? DateTimeOffset.Parse(text, CultureInfo.InvariantCulture) : null;

    public static TimeSpan Milliseconds(this JsonNode saved, string name) =>
        TimeSpan.FromMilliseconds(Js.ToNumber(saved[name]));

    /// <summary>Takes an object out of what was read, to save copying it.</summary>
    public static JsonObject? Detach(this JsonNode saved, string name)
    {
        var child = saved[name] as JsonObject;
        saved.AsObject().Remove(name);
        return child;
    }

    public static OutputRef?[] Sources(this JsonNode saved) =>
    [
        .. saved["sources"]!.AsArray().Select(source =>
            source is JsonArray and [var run, var output] ? new(ToInt(run), ToInt(output)) : (OutputRef?)null),
    ];

    public static void WriteSources(this Utf8JsonWriter writer, OutputRef?[] sources)
    {
        writer.WriteStartArray("sources");
        foreach (var source in sources)
        {
            writer.WriteNumbers(source is { } from ? [from.Run, from.Output] : []);
        }

        writer.WriteEndArray();
    }

    public static void WriteNumbers(this Utf8JsonWriter writer, params ReadOnlySpan<int> numbers)
    {
        writer.WriteStartArray();
        foreach (var number in numbers)
        {
            writer.WriteNumberValue(number);
        }

        writer.WriteEndArray();
    }

    public static void WriteIfAny(this Utf8JsonWriter writer, string name, JsonNode? value)
    {
        if (value is not null)
        {
            writer.WritePropertyName(name);
            value.WriteTo(writer);
        }
    }
}
