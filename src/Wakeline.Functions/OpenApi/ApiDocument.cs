using System.Text.Json.Nodes;
using Wakeline.Core;

namespace Wakeline.Functions.OpenApi;

/// <summary>The OpenAPI document, joined at first use from the functions' attributes and the features' files.</summary>
internal static class ApiDocument
{
    // Several widely used generators and gateways do not read 3.1.
    private const string OpenApiVersion = "3.0.3";

    private static readonly Lazy<Dictionary<string, RawJson>> Sections = new(Join);

    /// <summary>Without a public URL, the server is wherever the document was fetched from.</summary>
    public static Dictionary<string, RawJson> For(Uri? publicUrl) => new(Sections.Value)
    {
        ["servers"] = RawJson.Of(new[] { new { url = publicUrl?.AbsoluteUri.TrimEnd('/') ?? "/" } }),
    };

    private static Dictionary<string, RawJson> Join()
    {
        var files = FeatureFile.ReadAll();
        var common = files.Single(file => file.Name == FeatureFile.Common).Content;
        var schemas = new SchemaNotation(files.SelectMany(file => file.Section("schemas")).ToDictionary());
        var writer = new OperationWriter(schemas, common);
        var paths = new JsonObject();
        foreach (var (path, method, operation) in files.SelectMany(writer.Write))
        {
            (paths[path] ??= new JsonObject()).AsObject().Add(method, operation);
        }

        var info = common["info"]!;
        info["version"] = typeof(ApiDocument).Assembly.GetName().Version!.ToString(fieldCount: 3);
        return new()
        {
            ["openapi"] = RawJson.Of(OpenApiVersion),
            ["info"] = RawJson.Of(info),
            ["servers"] = RawJson.Null,
            ["security"] = RawJson.Of(common["security"]),
            ["tags"] = RawJson.Of(files.Select(file => file.Content["tag"]).OfType<JsonObject>()),
            ["paths"] = RawJson.Of(paths),
            ["components"] = RawJson.Of(new
            {
                securitySchemes = common["securitySchemes"],
                parameters = writer.SharedParameters(),
                headers = common["headers"],
                responses = common["responses"],
                schemas = schemas.Named(),
            }),
        };
    }
}
