using System.Text.Json;
using Wakeline.Workflows.Items;

namespace Wakeline.Cli.Workflows;

/// <summary>Prints the one JSON object that <c>--json</c> promises.</summary>
internal static class JsonOutput
{
    public static void Print(Action<Utf8JsonWriter> writeFields)
    {
        using var output = Console.OpenStandardOutput();
        using (var writer = new Utf8JsonWriter(output, ItemJson.WriterOptions))
        {
            writer.WriteStartObject();
            writeFields(writer);
            writer.WriteEndObject();
        }

        output.Write("\n"u8);
    }
}
