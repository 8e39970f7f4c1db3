using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Compiling;

namespace Wakeline.Workflows.Descriptions;

/// <summary>Writes descriptions in n8n's field names. What is false or empty is left out.</summary>
internal static class DescriptionJson
{
    /// <summary>
    /// A node, with the fields of its credentials. Ports that depend on parameters are those of a new node.
    /// </summary>
    public static JsonObject Write(NodeDescription node)
    {
        var version = node.DefaultVersion ?? node.Versions.Max();
        var defaults = new ParameterResolver(new NodeReport(node.Type))
            .Resolve(new ParameterScope(node.Parameters, [], version), version)
            .Unevaluated;
        var json = new JsonObject
        {
            ["displayName"] = node.DisplayName,
            ["name"] = node.Type,
            ["description"] = node.Summary,
            ["group"] = new JsonArray(NameOf(node.Group)),
            ["version"] = node.Versions.Select(Js.Number).ToJsonArray(),
            ["defaults"] = new JsonObject { ["name"] = node.DisplayName },
            ["inputs"] = node.Inputs.For(defaults).Select(Write).ToJsonArray(),
            ["outputs"] = node.Outputs.For(defaults).Select(Write).ToJsonArray(),
        };
        json.Put("inputsVary", !node.Inputs.AreFixed)
            .Put("outputsVary", !node.Outputs.AreFixed)
            .Put("defaultVersion", node.DefaultVersion)
            .Put("deprecation", node.Deprecation)
            .Put("aliases", node.Aliases)
            .Put("touchesOutside", node.TouchesOutside)
            .Put("usableAsTool", node.IsUsableAsTool)
            .Put("differences", node.Differences)
            .Put("hints", node.Hints.Select(Write))
            .Merge(node.Looks)
            .Put("credentials", node.Credentials.Select(use => Write(use)
                .Put("required", use.IsRequired)
                .Put("namedByParameter", use.IsNamedByParameter)
                .PutConditions(use.Conditions)));
        json["properties"] = ParameterWriter.Write(node.Parameters);
        return json;
    }

    /// <summary>A type of credential, apart from when a node uses it.</summary>
    public static JsonObject Write(CredentialUse credential) =>
        new JsonObject { ["displayName"] = CredentialTitles.Of(credential.Type), ["name"] = credential.Type }
            .Merge(credential.Looks)
            .Put("rateLimit", credential.RateLimit is { } limit
                ? new JsonObject { ["requests"] = limit.Requests, ["seconds"] = limit.Seconds, ["burst"] = limit.Burst }
                : null)
            .Put("testable", credential.Test is not null)
            .Put("properties", ParameterWriter.Write(credential.Fields));

    public static string NameOf(NodeGroup group) => JsonNamingPolicy.CamelCase.ConvertName(group.ToString());

    public static JsonNode Write(Port port) => port is { Name: null, IsRequired: false }
        ? port.Type
        : new JsonObject { ["type"] = port.Type }.Put("displayName", port.Name).Put("required", port.IsRequired);

    private static JsonObject Write(NodeHint hint) =>
        new JsonObject { ["message"] = hint.Message, ["type"] = hint.IsWarning ? "warning" : "info" }
            .PutConditions(hint.Conditions);
}
