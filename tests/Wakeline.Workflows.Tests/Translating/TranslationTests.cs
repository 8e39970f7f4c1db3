using System.Text.Json.Nodes;
using CsCheck;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Packages;
using Wakeline.Workflows.Packages.Linting;
using Wakeline.Workflows.Tests.Packages;
using Wakeline.Workflows.Translating;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Workflows.Tests.Translating;

public sealed class TranslationTests : IDisposable
{
    private static readonly NodeDescription Tracker = new("@acme/nodes.tracker", "Tracker")
    {
        Summary = "Tracks issues.",
        Credentials = [new("trackerApi") { Fields = [Text("server"), Text("clientId")] }],
        Parameters =
        [
            Options("resource", "file", ["file", "issue"]),
            Number("limit", 50).Meeting(new FieldRule { Max = 250 }).Described("How many."),
            Collection("labels", Text("label")),
            FixedCollection("extra", Group("author", Text("email"))),
        ],
    };

    private readonly Shelf _shelf = new();

    public void Dispose() => _shelf.Dispose();

    [Fact]
    public void The_flat_and_the_nested_form_give_the_same()
    {
        var flat = Book("flat", new()
        {
            ["de/tracker.json"] = """
                {'header.displayName': 'Verfolger', 'nodeView.resource.options.file.name': 'Datei',
                 'nodeView.labels.options.label.displayName': 'Etikett',
                 'nodeView.extra.options.author.displayName': 'Autor',
                 'nodeView.extra.options.author.values.email.displayName': 'E-Mail'}
                """,
            ["de/trackerApi.json"] = "{'server.displayName': 'Rechner', 'clientId.displayName': 'Kennung'}",
        });
        var nested = Book("nested", new()
        {
            ["de.json"] = """
                {'tracker': {
                   'header': {'displayName': 'Verfolger'},
                   'credentialsModal': {'trackerApi': {'server': {'displayName': 'Rechner'}}},
                   'nodeView': {
                     'resource': {'options': {'file': {'displayName': 'Datei'},},},
                     'label': {'displayName': 'Etikett'}, // beside its collection
                     'extra': {'options': {'author': {'displayName': 'Autor'}}},
                     'email': {'displayName': 'E-Mail'}}},
                 'reusableDynamicText': {'oauth2': {'clientId': 'Kennung'}}}
                """,
        });

        Assert.All([flat, nested], book =>
        {
            Assert.Empty(TranslationLint.Check(book, [Tracker]));
            Assert.Equal(
                "Verfolger|Tracks issues.|Resource|Datei|Issue|Limit|How many.|Labels|Etikett|Extra|Autor|E-Mail"
                + "|Tracker API|Rechner|Kennung",
                string.Join('|', Translate(book, "de")));
        });
    }

    [Theory]
    [InlineData("nodes/Tracker/translations/de.json", "{'tracker': {'header': {'displayName': 'Anders'}}}", true)]
    [InlineData("nodes/Acme/Tracker/v1/translations/de/tracker.json", "{'header.displayName': 'Anders'}", true)]
    [InlineData("credentials/translations/de/trackerApi.json", "{'server.displayName': 'Anders'}", true)]
    [InlineData("nodes/tracker/editor/translations/de/tracker.json", "{'header.displayName': 'Anders'}", false)]
    public void Files_may_stay_where_n8n_has_them(string file, string content, bool isRead)
    {
        var book = new Phrasebook(PackageFiles.Open(_shelf.Put("a", new() { [file] = content })), "translations");

        Assert.Equal(isRead, Translate(book, "de").Contains("Anders"));
    }

    [Fact]
    public void Each_key_falls_back_from_the_region_to_the_language_to_English()
    {
        var keys = Wordings.OfNode(DescriptionJson.Write(Tracker)).ConvertAll(wording => wording.Keys[0]);
        var english = Translate(Book("none", []), "en");
        Gen.Int[0, 3].Array[keys.Count].ForAll(
            places =>
            {
                string File(int bit, string text) => new JsonObject(
                    keys.Where((_, at) => (places[at] & bit) != 0).ToDictionary(key => key, JsonNode? (_) => text))
                    .ToJsonString();

                var book = Book("any", new() { ["de_AT.json"] = File(1, "at"), ["de.json"] = File(2, "de") });
                Assert.Equal(
                    places.Select((place, index) => place switch { 0 => english[index], 2 => "de", _ => "at" }),
                    Translate(book, "de-AT").Take(keys.Count));
            },
            cases: 30);
    }

    [Fact]
    public void Links_reach_shared_texts_the_same_node_and_English()
    {
        var book = Book("a", new()
        {
            ["de.json"] = "{'reusableBaseText': {'most': 'höchstens {max}'}}",
            ["de-AT/tracker.json"] = """
                {'nodeView.limit.description': '@:header.displayName: {default}, @:reusableBaseText.most'}
                """,
        });

        Assert.Contains("Tracker: 50, höchstens 250", Translate(book, "de-AT"));
    }

    [Theory]
    [InlineData("de/tracker.json", "{'nodeView.limt.description': 'x'}", "unknown_key")]
    [InlineData("de/tracker.json", "{'nodeView.labels.description': 'x'}", "unknown_key")]
    [InlineData("de/traker.json", "{'header.description': 'x'}", "unknown_key")]
    [InlineData("de/tracker.json", "{'header.description': 'Bis {max}'}", "broken_placeholder")]
    [InlineData("de/tracker.json", "{'header.description': '@:header.description'}", "broken_link")]
    [InlineData("de/tracker.json", "{'header.description': 7}", "invalid_translation")]
    [InlineData("de/tracker.json", "{'header.description': ", "invalid_translation")]
    [InlineData("german/tracker.json", "{'header.description': 'x'}", "invalid_translation")]
    public void What_is_wrong_is_reported_and_readers_get_English(string file, string content, string code)
    {
        var book = Book("a", new() { [file] = content });

        var problem = Assert.Single(TranslationLint.Check(book, [Tracker]));

        Assert.Equal((code, $"translations/{file}"), (problem.Code, problem.File));
        Assert.Equal(Translate(book, "en"), Translate(book, "de"));
    }

    private static List<string> Translate(Phrasebook book, string header)
    {
        List<Wording>[] subjects =
        [
            Wordings.OfNode(DescriptionJson.Write(Tracker)),
            Wordings.OfCredential(DescriptionJson.Write(Tracker.Credentials[0])),
        ];
        Array.ForEach(subjects, wordings => new Translator(book, wordings).Apply(new Languages(header)));
        return [.. subjects.SelectMany(wordings => wordings).Select(wording => $"{wording.Owner[wording.Field]}")];
    }

    private Phrasebook Book(string package, Dictionary<string, string> files)
    {
        Directory.CreateDirectory(_shelf.Put($"{package}/translations", files));
        return new Phrasebook(PackageFiles.Open(Path.Combine(_shelf.Folder, package)), "translations");
    }
}
