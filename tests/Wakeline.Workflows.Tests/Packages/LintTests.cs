using Wakeline.Workflows.Packages;
using Wakeline.Workflows.Packages.Linting;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Workflows.Tests.Packages;

public sealed class LintTests : IDisposable
{
    private static readonly NodeDescription Sound = new("a.b", "B") { Summary = "Does it.", Versions = [1, 2] };

    private static readonly Dictionary<string, NodeDescription> Faulty = new()
    {
        ["Error unknown_parameter: \"b\" depends on \"mdoe\""] = With(Text("mode"), Text("b").When("mdoe", "x")),
        ["Error unknown_parameter: \"o.b\" depends on \"/c\""] =
            With(Collection("o", Text("c"), Text("b").When("/c", "x"))),
        ["Error unknown_parameter: \"b\" depends on \"o.d\""] =
            With(Collection("o", Text("c")), Text("b").When("o.d", "x")),
        ["Error unknown_parameter: \"b\" depends on \"board\""] = With(Options("b", "", []).LoadedBy(null!, "board")),
        ["Error unknown_parameter: Hint 1"] =
            Sound with { Hints = [new("Mind.") { Conditions = [new("x", ConditionTest.Filled)] }] },
        ["Error invalid_description: \"a\" is declared twice"] = With(Text("a"), Number("a")),
        ["Error invalid_description: \"a.b\" cannot be read"] = With(Text("a.b")),
        ["Error invalid_description: \"b\" has a condition whose regular"] =
            With(Text("a"), Text("b").When(new DisplayCondition("a", ConditionTest.Matches, "("))),
        ["Warning invalid_description: \"b\" depends on \"a\" being z"] =
            With(Options("a", "x", ["x"]), Text("b").When("a", "z")),
        ["Warning invalid_description: The default of \"a\", z,"] = With(Options("a", "z", ["x"])),
        ["Warning invalid_description: \"a\" has the choice x twice"] = With(Options("a", "x", ["x", "x"])),
        ["Warning invalid_description: A default breaks"] = With(Number("a", 1).Meeting(new FieldRule { Min = 2 })),
        ["Warning invalid_version: \"a\" applies to none"] = With(Text("a").Since(3)),
        ["Error invalid_version: Its default version, 3,"] = Sound with { DefaultVersion = 3 },
        ["Error invalid_version: Its versions must be"] = Sound with { Versions = [0] },
        ["Warning invalid_credential: No node lists the fields"] = Sound with { Credentials = [new("bApi")] },
        ["Warning invalid_credential: \"api_key\" is shown"] =
            Sound with { Credentials = [new("bApi") { Fields = [Text("api_key"), Text("token").Secret()] }] },
        ["Warning undocumented: It does not say"] = Sound with { Summary = "" },
    };

    private readonly Shelf _shelf = new();

    public static TheoryData<string> Faults => [.. Faulty.Keys];

    public void Dispose() => _shelf.Dispose();

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_in_a_description_is_found(string fault) => Assert.Contains(
        Lint(Faulty[fault]), problem => problem.StartsWith(fault, StringComparison.Ordinal));

    [Fact]
    public void Conditions_may_name_siblings_the_top_and_what_is_inside_a_value() => Assert.Empty(Lint(With(
        Options("mode", "a", ["a", "b"]),
        Text("id").When("mode", "a"),
        Number("id").When("mode", "b").Since(2),
        ResourceLocator("board", "id"),
        Collection("more", Boolean("on"), Text("x").When("on", true).When("mode", "a").When("/board.mode", "id")),
        Text("y").When("more.on", true))));

    [Fact]
    public void A_deprecated_version_should_not_be_the_one_that_new_nodes_get()
    {
        var old = Sound with { Versions = [1], Deprecation = "Use 2." };
        Assert.Empty(Lint(old, Sound with { Versions = [2] }));
        var problems = Lint(old with { DefaultVersion = 1 }, Sound with { Versions = [2] });
        Assert.Contains("Make 2 the default", Assert.Single(problems));
    }

    [Theory]
    [InlineData("icon.svg", "<svg/>", null)]
    [InlineData("icon.svg", null, "Error missing_file icon.svg")]
    [InlineData("icon.svg", "GIF89a", "Error invalid_icon icon.svg")]
    [InlineData("nodes/ping/icon.png", "<svg/>", "Error invalid_icon nodes/ping/icon.png")]
    [InlineData("nodes/ping/help.md", null, "Warning undocumented ")]
    [InlineData("nodes/ping/help.md", "## Inputs\nAny.", "Warning invalid_help nodes/ping/help.md")]
    [InlineData("nodes/ping/help.de.md", "Pingt.\n## Eingaben", "Warning invalid_help nodes/ping/help.de.md")]
    [InlineData("nodes/pong/help.md", "Pongs.", "Warning unused_file nodes/pong")]
    [InlineData("nodes/ping/editor/index.html", "<input>", "Error invalid_editor nodes/ping/editor")]
    [InlineData("translations/de.json", "{'ping.header.title': 'x'}", "Error unknown_key translations/de.json")]
    public void A_fault_in_a_file_is_found(string path, string? content, string? expected)
    {
        var files = Shelf.Package("a", manifest: "'icon': 'icon.svg'");
        (files["icon.svg"], files["nodes/ping/help.md"]) = ("<svg/>", "Pings.");
        files[path] = content!;
        _shelf.Put("a", files.Where(file => file.Value is not null).ToDictionary());

        var problems = LintShelf().Select(problem => $"{problem.Severity} {problem.Code} {problem.File}");

        Assert.Equal(expected, problems.FirstOrDefault());
    }

    [Theory]
    [InlineData("<input data-output-value=host data-hide-if-attached='input[name=main], output[name=0]'>", null)]
    [InlineData("<link rel=stylesheet href='./my%20look.css?v=1'><a href='https://example.com'>More</a>", null)]
    [InlineData("<!-- <img src=gone.png> --><script>let a = '<img src=gone.png>';</script>", null)]
    [InlineData("<img alt='a > b' src='data:image/png;base64,AA=='>", null)]
    [InlineData("<INPUT DATA-OUTPUT-VALUE='hots.name'>", "data-output-value names \"hots\", which is no parameter")]
    [InlineData("<p data-hide-if-attached='main'>", "data-hide-if-attached is \"main\"")]
    [InlineData("<img src=gone.png>", "\"gone.png\" is not loaded")]
    [InlineData("<link href='../help.md'>", "\"../help.md\" is not loaded")]
    [InlineData("<script src='https://example.com/a.js'></script>", "\"https://example.com/a.js\" is not loaded")]
    [InlineData("<button onclick='go()'>", "onclick never runs")]
    public void What_the_console_would_pass_over_in_an_editor_is_a_warning(string markup, string? expected)
    {
        var files = Shelf.Package("a", node: "'properties': [{'name': 'host', 'type': 'string'}]");
        (files["nodes/ping/editor/index.htm"], files["nodes/ping/editor/my look.css"]) = (markup, "");
        _shelf.Put("a", files);

        var problem = LintShelf().SingleOrDefault(problem => problem.Code == "invalid_editor");

        Assert.Equal(expected, problem?.Message[..(expected?.Length ?? 20)]);
    }

    [Fact]
    public void A_misspelt_field_and_an_open_range_are_pointed_out()
    {
        _shelf.Put("a", Shelf.Package("a", sdk: ">=1", manifest: "'license': 'MIT', 'translation': 'words'"));

        var messages = LintShelf().Where(problem => problem.Code == "invalid_manifest").Select(each => each.Message);

        Assert.Collection(
            messages,
            message => Assert.StartsWith("\"translation\" is not read", message),
            message => Assert.StartsWith("\"sdk\" has no upper end", message));
    }

    [Fact]
    public void Help_is_cut_at_its_headings_but_not_inside_code()
    {
        var help = NodeHelp.Parse(
            "# Ping\r\n\r\nPings.\r\n## Inputs:\n- `host`\n## Tips\n```\n## Outputs\n```\n## REFERENCES\nRFC");

        Assert.Equal(
            ["Pings.", "- `host`", "", "## Tips\n```\n## Outputs\n```", "RFC"],
            NodeHelp.SectionNames.Select(name => help.Sections[name]));
    }

    private static NodeDescription With(params Parameter[] parameters) => Sound with { Parameters = parameters };

    private static List<string> Lint(params NodeDescription[] nodes)
    {
        var catalog = new NodeCatalog(nodes.Select(node => new StubNode(node)));
        var problems = new NodeLint(catalog, catalog).Check().Distinct();
        return [.. problems.Select(problem => $"{problem.Severity} {problem.Code}: {problem.Message}")];
    }

    private IReadOnlyList<PackageProblem> LintShelf()
    {
        var library = _shelf.Load();
        return PackageLint.Check(library.Packages[0], library.Catalog);
    }
}
