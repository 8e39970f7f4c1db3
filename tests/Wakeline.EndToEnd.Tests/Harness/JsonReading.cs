using System.Globalization;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>Reads replies by dotted paths.</summary>
internal static class JsonReading
{
    extension(JsonNode node)
    {
        public string Id => node.Text("id");

        public string State => node.Text("state");

        public JsonNode[] Data => [.. node["data"]!.AsArray().Select(entry => entry!)];

        public string Text(string path) =>
            path.Split('.').Aggregate<string, JsonNode?>(node, (inner, name) => inner?[name])?.ToString()
            ?? throw new InvalidOperationException($"There is no {path} in {node.ToJsonString()}");

        public int Number(string path) => int.Parse(node.Text(path), CultureInfo.InvariantCulture);

        public DateTimeOffset Time(string path) => DateTimeOffset.Parse(node.Text(path), CultureInfo.InvariantCulture);
    }
}
