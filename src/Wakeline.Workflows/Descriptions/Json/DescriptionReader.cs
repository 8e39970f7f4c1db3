using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Descriptions;

/// <summary>Reads what <see cref="DescriptionJson"/> writes, and the other spellings that n8n's format has.</summary>
internal static class DescriptionReader
{
    private static readonly Dictionary<string, NodeGroup> Groups =
        new(Enum.GetValues<NodeGroup>().ToDictionary(DescriptionJson.NameOf))
        {
            ["transform"] = NodeGroup.Data,
            ["input"] = NodeGroup.Network,
            ["output"] = NodeGroup.Network,
        };

    /// <exception cref="WorkflowFormatException">A field is missing, wrong or unknown.</exception>
    public static NodeDescription ReadNode(JsonNode? json) => Section.Read(
        json,
        node => ReadNode(node, new ParameterReader(), ReadCredential) with
        {
            TouchesOutside = node.Flag("touchesOutside") ?? false,
        });

    /// <summary>Reads a node, given how to read its parameters and the type of each credential that it lists.</summary>
    public static NodeDescription ReadNode(
        Section json,
        ParameterReader parameters,
        Func<Section, CredentialUse> findCredential)
    {
        var (name, versions) = (json.RequiredText("name"), ReadVersions(json));
        return new NodeDescription(name, json.Text("displayName") ?? Parameter.ToWords(name))
        {
            Summary = json.Text("description") ?? "",
            Group = ReadGroup(json),
            Versions = versions,
            DefaultVersion = json.Number("defaultVersion") is not { } chosen ? null
                : versions.Contains(chosen) ? chosen
                : throw json.Wrong("defaultVersion", "is not among those in \"version\". Add it there."),
            Deprecation = json.Text("deprecation"),
            Aliases = json.Texts("aliases"),
            Inputs = ReadPorts(json, "inputs"),
            Outputs = ReadPorts(json, "outputs"),
            IsUsableAsTool = json.Flag("usableAsTool") ?? false,
            Differences = json.Texts("differences"),
            Looks = json.Pick("defaults", "subtitle", "icon", "iconColor", "documentationUrl", "codex"),
            Hints = [.. json.Children("hints").Select(ReadHint)],
            Credentials =
            [
                .. json.Children("credentials").Select(use => findCredential(use) with
                {
                    IsRequired = use.Flag("required") ?? false,
                    Conditions = use.Conditions(),
                }),
            ],
            Parameters = parameters.Read(json, "properties"),
        };
    }

    /// <summary>A credential's names and fields.</summary>
    public static CredentialUse ReadCredentialType(Section json) => new(json.RequiredText("name"))
    {
        Looks = json.Pick("displayName", "description", "documentationUrl", "icon", "extends"),
        Fields = new ParameterReader().Read(json, "properties"),
        RateLimit = json.Has("rateLimit") ? ReadRateLimit(json.Child("rateLimit")) : null,
    };

    private static RateLimit ReadRateLimit(Section json) => new(
        json.WholeNumber("requests", least: 1, most: RateLimit.MaxRequests)
            ?? throw json.Wrong("requests", "is missing."),
        json.Number("seconds") switch
        {
            < RateLimit.MinSeconds or > RateLimit.MaxSeconds => throw json.Wrong(
                "seconds", $"must be from {Js.Format(RateLimit.MinSeconds)} to {Js.Format(RateLimit.MaxSeconds)}."),
            var seconds => seconds ?? 1,
        })
    {
        Burst = json.WholeNumber("burst", least: 1) ?? 1,
    };

    private static CredentialUse ReadCredential(Section json) => ReadCredentialType(json) with
    {
        IsNamedByParameter = json.Flag("namedByParameter") ?? false,
        Test = json.Flag("testable") == true
            ? (_, _) => throw new NodeException("A description alone cannot test a credential. Ask its node.")
            : null,
    };

    private static NodeHint ReadHint(Section json) => new(json.RequiredText("message"))
    {
        IsWarning = json.OneOf("type", "info", "warning") == "warning",
        Conditions = json.Conditions(),
    };

    private static NodeGroup ReadGroup(Section json) => json.Texts("group") is not [var name, ..] ? NodeGroup.Network
        : Groups.TryGetValue(name, out var group) ? group
        : throw json.Wrong("group", $"has the unknown \"{name}\". Use one of {string.Join(", ", Groups.Keys)}.");

    private static List<double> ReadVersions(Section json)
    {
        var given = json.Value("version") ?? 1;
        List<double> versions = given is JsonArray several
            ? [.. several.Select(version => Js.AsNumber(version) ?? 0)]
            : [Js.AsNumber(given) ?? 0];
        return versions.Count > 0 && versions.Min() > 0 && versions.Distinct().Count() == versions.Count
            ? versions
            : throw json.Wrong("version", "must be a number above 0, or an array of different ones.");
    }

    private static Port ReadPort(Section json) =>
        new(json.Text("displayName"), json.RequiredText("type")) { IsRequired = json.Flag("required") ?? false };

    private static Ports ReadPorts(Section json, string side)
    {
        Port Read(JsonNode? port, int index) =>
            Js.AsString(port) is { } type ? new(Type: type) : ReadPort(json.Element(side, index));

        Port[] ports = json.Has(side) ? [.. json.Array(side).Select(Read)] : [new Port()];
        return json.Flag($"{side}Vary") == true ? Ports.From(_ => ports) : Ports.Fixed(ports);
    }
}
