using System.Text.Json;
using Wakeline.Core;
using Wakeline.Functions.OpenApi;

namespace Wakeline.EndToEnd.Tests.OpenApi;

/// <summary>An OpenAPI document, as the tests read it.</summary>
internal sealed class Contract
{
    public const string SourceFolder = "src/Wakeline.Functions/OpenApi/Features";

    private static readonly Lazy<Contract> OfThisBuild =
        new(() => new Contract(JsonSerializer.SerializeToNode(ApiDocument.For(publicUrl: null), Json.Options)!));

    public Contract(JsonNode document)
    {
        Document = document;
        Operations =
        [
            .. from path in document["paths"]!.AsObject()
               from method in path.Value!.AsObject()
               select new ApiOperation(this, method.Key.ToUpperInvariant(), path.Key, method.Value!),
        ];
    }

    public static Contract Current => OfThisBuild.Value;

    public JsonNode Document { get; }

    public ApiOperation[] Operations { get; }

    /// <summary>The name that a schema refers to, by itself or with keywords of its own beside the reference.</summary>
    public static string? NameOf(JsonNode schema) =>
        (schema["$ref"] ?? schema["allOf"]?[0]?["$ref"])?.GetValue<string>()[SchemaNotation.Prefix.Length..];

    /// <summary>The file that declares a schema. A page or list has none.</summary>
    public static string? FileOf(string schema) =>
        FeatureFile.ReadAll().Find(file => file.Section("schemas").ContainsKey(schema)) is { } found
            ? $"{SourceFolder}/{found.Name}"
            : null;

    public JsonNode Schema(string name) => Document["components"]!["schemas"]![name]!;

    public JsonNode Resolve(JsonNode part) => part["$ref"] is { } reference
        ? reference.GetValue<string>().Split('/')[1..].Aggregate(Document, (inner, name) => inner[name]!)
        : part;

    /// <summary>Of two paths that fit, as <c>nodes/{type}</c> and <c>nodes/{type}/icon</c> can, the longer.</summary>
    public ApiOperation? Find(string method, string path) =>
        Operations.Where(one => one.Method == method && one.Serves(path)).MaxBy(one => one.Path.Length);
}
