using System.Text.Json.Nodes;
using Wakeline.Core.Input;
using Wakeline.Workflows;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Packages;
using Wakeline.Workflows.Translating;

namespace Wakeline.Core.NodeTypes;

/// <summary>Describes the installation's types of node and of credential, in a reader's language.</summary>
/// <param name="library">The nodes.</param>
/// <param name="builtIn">The translations, icons and help of those that are in no package.</param>
internal sealed class NodeDirectory(NodeLibrary library, NodeAssets builtIn)
{
    private NodeCatalog Catalog => library.Catalog;

    /// <summary>Each type once, as the version that new nodes get.</summary>
    public Page<JsonObject> List(string? package, PageRequest<string> page, Languages languages)
    {
        var nodes = Catalog.Nodes.Select(node => node.Description)
            .Where(node => package is null || library.PackageOf(node)?.Manifest.Name == package);
        return Cut(nodes.Select(node => node.Type), page, type => Describe(Find(type), languages));
    }

    /// <summary>The class that runs a version of a type or alias, by default that of new nodes.</summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public NodeDescription Find(string type, double? version = null)
    {
        var versions = Catalog.VersionsOf(type);
        if (versions.Count == 0)
        {
            throw Catalog.ExplainAbsence?.Invoke(type) is { } reason
                ? new RefusalException(Refusal.NotFound, "not_found", reason)
                : RefusalException.NotFound("type of node", type);
        }

        var found = version is { } wanted
            ? Catalog.Find(type, wanted)
            : Catalog.Find(type, Catalog.DefaultVersionOf(type)!.Value) ?? Catalog.Find(type, versions[^1]);
        return found?.Description ?? throw new RefusalException(
            Refusal.NotFound,
            "not_found",
            $"{type} has no such version. Use one of {string.Join(", ", versions.Select(Js.Format))}.",
            "version");
    }

    public NodeAssets AssetsOf(NodeDescription node) => library.PackageOf(node)?.Assets ?? builtIn;

    public JsonObject Describe(NodeDescription node, Languages languages)
    {
        var (json, assets) = (DescriptionJson.Write(node), AssetsOf(node));
        var (manifest, route) = (library.PackageOf(node)?.Manifest, $"/api/v1/nodes/{node.Type}");
        json["type"] = node.Type;
        json["versions"] = Catalog.VersionsOf(node.Type).Select(Js.Number).ToJsonArray();
        json["defaultVersion"] = Catalog.DefaultVersionOf(node.Type);
        json.Put("hasWebhook", Catalog.Find(node.Type, node.Versions.Max()) is IWebhookReceiver);
        json["package"] = manifest is null
            ? null
            : new JsonObject { ["name"] = manifest.Name, ["version"] = manifest.Version.ToString() };
        json["iconUrl"] = assets.IconOf(node) is null ? null : $"{route}/icon";
        json["helpUrl"] = assets.HelpOf(node).Count == 0 ? null : $"{route}/help";
        json["editorUrl"] = assets.EditorFileOf(node) is null ? null : $"{route}/editor/{NodeAssets.EditorPage}";
        foreach (var credential in (json["credentials"] as JsonArray ?? []).OfType<JsonObject>())
        {
            Translate(credential, Wordings.OfCredential(credential), assets, languages);
        }

        return Translate(json, Wordings.OfNode(json), assets, languages);
    }

    public Page<JsonObject> ListCredentials(PageRequest<string> page, Languages languages)
    {
        var uses = Catalog.Nodes.SelectMany(node => node.Description.Credentials).Where(use => !use.IsNamedByParameter);
        return Cut(uses.Select(use => use.Type), page, type => DescribeCredential(type, languages));
    }

    /// <exception cref="RefusalException">No node uses it.</exception>
    public JsonObject DescribeCredential(string type, Languages languages)
    {
        var uses = CredentialKind.UsesOf(type, Catalog).ToList();
        var (owner, first) = uses.Count > 0
            ? uses.OrderByDescending(found => found.Use.Fields.Count > 0).First()
            : throw RefusalException.NotFound("type of credential", type);
        var json = DescriptionJson.Write(first with { Fields = CredentialKind.Of(type, Catalog).Fields })
            .Put("testable", uses.Any(found => found.Use.Test is not null))
            .Put("nodes", uses.Select(found => found.Node.Type).Distinct().Order(StringComparer.Ordinal));
        return Translate(json, Wordings.OfCredential(json), AssetsOf(owner), languages);
    }

    private static Page<JsonObject> Cut(
        IEnumerable<string> types, PageRequest<string> page, Func<string, JsonObject> describe)
    {
        var after = types.Distinct().Where(type => string.CompareOrdinal(type, page.After) > 0);
        var cut = page.Cut([.. after.Order(StringComparer.Ordinal).Take(page.Probe)], type => type);
        return new Page<JsonObject>([.. cut.Data.Select(describe)], cut.NextCursor);
    }

    private static JsonObject Translate(JsonObject json, List<Wording> wordings, NodeAssets assets, Languages languages)
    {
        var translation = new Translator(assets.Phrasebook, wordings).Apply(languages);
        json["locale"] = translation.Locale;
        return json.Put("translatedBy", translation.TranslatedBy);
    }
}
