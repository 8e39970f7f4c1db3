using System.Text.Json.Nodes;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Packages;
using Wakeline.Workflows.Packages.Linting;
using Wakeline.Workflows.Translating;

namespace Wakeline.Nodes.Tests.Catalog;

public class GermanTests
{
    private static readonly Phrasebook Book = NodeAssets.In(typeof(BuiltInNodes).Assembly).Phrasebook;

    private static JsonObject[] OwnNodes =>
    [
        .. BuiltInNodes.Catalog.Nodes
            .Where(node => node.Description.Type.StartsWith("wakeline.", StringComparison.Ordinal))
            .Select(node => DescriptionJson.Write(node.Description)),
    ];

    [Fact]
    public void Every_text_of_Wakeline_s_own_nodes_and_their_credentials_is_translated()
    {
        var credentials = OwnNodes.SelectMany(node => node["credentials"]?.AsArray() ?? []).OfType<JsonObject>();
        var wordings = OwnNodes.SelectMany(Wordings.OfNode).Concat(credentials.SelectMany(Wordings.OfCredential));

        Assert.Contains(wordings, wording => wording.Keys[0] == "timer.header.displayName");
        var missing = wordings.Where(wording => !wording.Keys.Any(Book["de"].ContainsKey))
            .Select(wording => $"{wording.Keys[0]}: {wording.English}")
            .ToList();
        Assert.True(missing.Count == 0, $"Translations/de lacks:\n{string.Join('\n', missing)}");
    }

    [Fact]
    public void No_key_is_unknown_and_no_placeholder_or_link_is_broken() =>
        Assert.Empty(TranslationLint.Check(Book, BuiltInNodes.Catalog.Nodes.Select(node => node.Description)));

    [Fact]
    public void Each_is_marked_as_translated_by_a_model() => Assert.All(OwnNodes, node => Assert.Equal(
        new Translation("de", "model"), new Translator(Book, Wordings.OfNode(node)).Apply(new Languages("de-AT"))));
}
