using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Wakeline.Cli.Bundles;

/// <summary>Reads YAML as JSON in which every scalar is text or null.</summary>
internal static class YamlFile
{
    private const int MaxValues = 100_000;

    public static JsonNode? Read(FileStream file, int maxBytes)
    {
        if (file.Length > maxBytes)
        {
            throw new WorkflowFormatException($"The file is larger than the limit of {maxBytes / 1024 / 1024} MiB.");
        }

        using var reader = new StreamReader(file);
        var (text, yaml, budget) = (reader.ReadToEnd(), new YamlStream(), MaxValues);
        try
        {
            RefuseDeepNesting(new Parser(new StringReader(text)));
            yaml.Load(new StringReader(text));
            return yaml.Documents is [var first, ..] ? ToJson(first.RootNode, depth: 0) : null;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var place = error is YamlException { Start: var at } ? $" at line {at.Line}, column {at.Column}" : "";
            throw new WorkflowFormatException($"The YAML cannot be read{place}: {error.Message}", error);
        }

        // Aliases can make a small file stand for an endless one.
        JsonNode? ToJson(YamlNode node, int depth) => node switch
        {
            _ when --budget < 0 || depth > Js.MaxDepth => throw TooMuch(),
            YamlSequenceNode list => new JsonArray([.. list.Select(element => ToJson(element, depth + 1))]),
            YamlMappingNode map => new JsonObject(map.Select(field =>
                KeyValuePair.Create($"{field.Key as YamlScalarNode}", ToJson(field.Value, depth + 1)))),
            YamlScalarNode { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
            _ => (node as YamlScalarNode)?.Value,
        };
    }

    /// <summary>Loading recurses, and would overflow the stack.</summary>
    private static void RefuseDeepNesting(Parser parser)
    {
        for (var depth = 0; parser.MoveNext();)
        {
            depth += parser.Current!.NestingIncrease;
            if (depth > Js.MaxDepth)
            {
                throw TooMuch();
            }
        }
    }

    private static WorkflowFormatException TooMuch() =>
        new($"The YAML passes the limit of {MaxValues} values or {Js.MaxDepth} levels.");
}
