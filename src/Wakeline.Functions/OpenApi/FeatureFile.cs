using System.Globalization;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Wakeline.Functions.OpenApi;

/// <summary>One of the YAML files in <c>Features</c>: a tag, its operations and their schemas.</summary>
internal sealed record FeatureFile(string Name, JsonObject Content)
{
    /// <summary>The file with what all features share. Its first lines explain the notation.</summary>
    public const string Common = "common.yaml";

    private const string ResourcePrefix = "OpenApi/";

    public static List<FeatureFile> ReadAll() =>
    [
        .. typeof(FeatureFile).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(Read),
    ];

    public JsonObject Section(string name) => Content[name]?.AsObject() ?? [];

    private static FeatureFile Read(string resource)
    {
        var (name, yaml) = (resource[ResourcePrefix.Length..], new YamlStream());
        using var text = new StreamReader(typeof(FeatureFile).Assembly.GetManifestResourceStream(resource)!);
        try
        {
            yaml.Load(text);
        }
        catch (YamlException fault)
        {
            throw new InvalidDataException($"{name} is not YAML at line {fault.Start.Line}. {fault.Message}", fault);
        }

        return new FeatureFile(name, ToJson(yaml.Documents[0].RootNode).AsObject());
    }

    private static JsonNode ToJson(YamlNode node) => node switch
    {
        YamlMappingNode map => new JsonObject(map.Select(
            entry => KeyValuePair.Create<string, JsonNode?>($"{entry.Key}", ToJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
        YamlScalarNode { Style: ScalarStyle.Plain, Value: "true" or "false" } flag => flag.Value == "true",
        YamlScalarNode { Style: ScalarStyle.Plain, Value: var text }
            when decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => $"{node}",
    };
}
