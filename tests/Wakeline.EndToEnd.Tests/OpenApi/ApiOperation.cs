using System.Text.RegularExpressions;
using Wakeline.Functions.OpenApi;

namespace Wakeline.EndToEnd.Tests.OpenApi;

/// <summary>One method on one path of a document.</summary>
internal sealed partial class ApiOperation(Contract contract, string method, string path, JsonNode json)
{
    private readonly Lazy<Regex> _pattern = new(() => new Regex(
        $"^{Placeholder().Replace(path, value => PatternOf(value.Value))}/?$", RegexOptions.IgnoreCase));

    public string Method => method;

    public string Path => path;

    public JsonNode Json => json;

    public string Id => json.Text("operationId");

    public JsonNode? Body => json["requestBody"];

    public JsonObject Replies => json["responses"]!.AsObject();

    /// <summary>By place and name, such as <c>query wait</c>.</summary>
    public Dictionary<string, JsonNode> Parameters => field ??= (json["parameters"]?.AsArray() ?? [])
        .Select(parameter => contract.Resolve(parameter!))
        .ToDictionary(parameter => $"{parameter["in"]} {parameter["name"]}");

    /// <summary>The file that describes it.</summary>
    public string File => $"{Contract.SourceFolder}/" + FeatureFile.ReadAll()
        .Single(file => $"{file.Content["tag"]?["name"]}" == $"{json["tags"]![0]}").Name;

    public bool Serves(string requested) => _pattern.Value.IsMatch(requested);

    /// <summary>One that exists only to say that its method is not allowed succeeds by saying so.</summary>
    public bool IsSuccess(int status) => Replies.ContainsKey("405") ? status == 405 : status < 400;

    public override string ToString() => $"{method} {path}";

    private static string PatternOf(string placeholder) => placeholder switch
    {
        "{path}" => ".*",
        "{type}" => "((@|%40)[^/]+/)?[^/]+",
        _ => "[^/]+",
    };

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Placeholder();
}
