using Wakeline.Core;

namespace Wakeline.EndToEnd.Tests.OpenApi;

/// <summary>The record of what the API has promised: its document without the prose, a line for each part.</summary>
internal static class StoredCopy
{
    public const string Switch = "WAKELINE_UPDATE_API";

    private static readonly string[] Prose = ["description", "summary", "tags"];

    /// <summary>Fails if the API breaks a promise, or has made one that is not on record yet.</summary>
    public static void Verify(string path, Contract current, bool mayUpdate)
    {
        var (stored, text) = (File.ReadAllText(path), Write(current));
        var breaks = Breaks.Between(new Contract(JsonNode.Parse(stored)!), current);
        Assert.True(
            breaks is [],
            $"These changes would break clients, so {Switch} does not record them. Keep what was there, and add beside "
            + $"it. To take back an addition that was never released, restore {path} from git first.\n"
            + string.Join('\n', breaks));
        if (stored != text)
        {
            Assert.True(mayUpdate, $"The API has grown. Run this test with {Switch}=1 to record that in {path}.");
            File.WriteAllText(path, text);
        }
    }

    public static string Write(Contract contract)
    {
        var paths = contract.Operations.GroupBy(operation => operation.Path).Select(path =>
            (path.Key, Lines(path.Select(operation => (operation.Method.ToLowerInvariant(), Write(operation))))));
        var components = contract.Document["components"]!.AsObject().Select(section =>
            (section.Key, Lines(section.Value!.AsObject().Select(part => (part.Key, Compact(part.Value!))))));
        return Lines([("paths", Lines(paths)), ("components", Lines(components))]) + "\n";
    }

    // The problems that all operations share would be most of the file.
    private static string Write(ApiOperation operation)
    {
        var json = operation.Json.DeepClone();
        foreach (var (status, _) in operation.Replies.Where(reply => reply.Value!["$ref"] is not null))
        {
            json["responses"]!.AsObject().Remove(status);
        }

        return Compact(json);
    }

    private static string Lines(IEnumerable<(string Name, string Json)> parts)
    {
        var lines = parts.OrderBy(part => part.Name, StringComparer.Ordinal)
            .Select(part => $" \"{part.Name}\": {part.Json.Replace("\n", "\n ")}");
        return $"{{\n{string.Join(",\n", lines)}\n}}";
    }

    private static string Compact(JsonNode part) => WithoutProse(part, areNames: false)!.ToJsonString(Json.Options);

    private static JsonNode? WithoutProse(JsonNode? part, bool areNames) => part switch
    {
        JsonObject fields => new JsonObject(
            from field in fields
            where areNames || !Prose.Contains(field.Key)
            select KeyValuePair.Create(field.Key, WithoutProse(field.Value, !areNames && field.Key == "properties"))),
        JsonArray list => new JsonArray([.. list.Select(entry => WithoutProse(entry, areNames: false))]),
        _ => part?.DeepClone(),
    };
}
