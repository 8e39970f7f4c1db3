using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Tests.Declarative;

namespace Wakeline.Cli.Tests.Generating;

public class ShorthandTests
{
    public const string Library = """
        metaParams:
          apiUrl: https://library.test/v2/   # where it is
          authType: ApiKey
          serviceName: Town Library
          nodeColor: \#0a7
        mainParams:
          book:
            - endpoint: /shelves/{shelfId}/books
              operationId: create
              requestMethod: POST
              requiredFields:
                queryString:
                  notify: boolean=true
                requestBody:
                  title: string|What it's called: the "whole" name, café and all
              additionalFields:
                requestBody:
                  pages: number=100|How many
                  bought_at: dateTime
                  cover: options=Hard|The binding
                    - Soft
                    - Hard
                  author_id: loadOptions|Who wrote it
                  publisher:
                    name: string
                    office:
                      city: string
                      floor: string
                  copies:
                    - mark: string
                      state: options
                      - new
                      - worn
          author:
            - endpoint: /authors
              operationId: getAll
              requestMethod: GET
              filters:
                queryString:
                  name.like: string
        """;

    private const string Head = """
        metaParams: {apiUrl: 'https://x.test', authType: None, serviceName: X}
        mainParams:
          thing:
          - endpoint: /things
            operationId: add
            requestMethod: POST
            additionalFields:
              requestBody:

        """;

    private static readonly Gen<string> Prose = Gen
        .OneOf("a", "b:", "it's", "\"q\"", "|", "=", "-", "[x", "{y}", "*", "&z", "é", "a#b", "%", "string", "\\")
        .Array[1, 6].Select(words => $"Is {string.Join(' ', words)}");

    [Theory]
    [InlineData("publisher: {values: {name: 'P', office: {values: {city: 'C'}}}}, copies: {values: [{mark: 'm'}]}")]
    [InlineData("publisher: {name: 'P', office: {city: 'C'}}, copies: [{mark: 'm'}]")]
    public async Task Every_kind_of_field_is_sent_in_the_shape_that_the_spec_has(string nested)
    {
        var service = new FakeService { Credentials = { ["townLibraryApi"] = "{apiKey: 'hunter2'}" } };

        await service.RunAsync(new Generated(Library).Node, $$"""
            {shelfId: 'a/b', title: 'Emma', additionalFields: {pages: 3, cover: 'Soft', author_id: 7, {{nested}} } }
            """);

        service.AssertSent("POST https://library.test/v2/shelves/a%2Fb/books?notify=true "
            + """{"title":"Emma","pages":3,"cover":"Soft","author_id":7,"""
            + """ "publisher":{"name":"P","office":{"city":"C"}},"copies":[{"mark":"m","state":"new"}]}""".Trim());
        Assert.Equal("Bearer hunter2", service.Requests[0].Headers["Authorization"]);
    }

    [Theory]
    [InlineData("sendAs: 'query', keyName: 'k'", "&k=hunter2", null)]
    [InlineData("sendAs: 'header'", "", "hunter2")]
    public async Task Credential_says_where_the_key_and_the_requests_go(string fields, string query, string? header)
    {
        var service = new FakeService();
        service.Credentials["townLibraryApi"] = $"{{apiKey: 'hunter2', baseUrl: 'http://mock.test/x', {fields}}}";

        await service.RunAsync(new Generated(Library).Node, "{resource: 'author', filters: {nameLike: 'A b'}}");

        service.AssertSent($"GET http://mock.test/x/authors?name.like=A%20b{query}");
        Assert.Equal(header, service.Requests[0].Headers.GetValueOrDefault("X-API-Key"));
        Assert.DoesNotContain("Authorization", service.Requests[0].Headers.Keys);
    }

    [Fact]
    public void Defaults_descriptions_colour_and_loaded_choices_are_kept()
    {
        var library = new Generated(Library);

        Assert.Equal("What it's called: the \"whole\" name, café and all", library.Find("title").Summary);
        Assert.Equal(
            ["100", "\"\"", "\"Hard\"", "\"\"", "{}", "{}"],
            library.Find("additionalFields").Fields.Select(field => Js.Stringify(field.Default)));
        Assert.NotNull(library.Find("additionalFields", "author_id").LoadChoices);
        Assert.Contains("fill=\"#0a7\"", library.Files["icon.svg"]);
        Assert.Empty(library.Notes);
    }

    [Fact]
    public void File_reads_the_same_however_it_was_saved()
    {
        string Indented(Func<int, string> indent) =>
            Regex.Replace(Library, "^ +", match => indent(match.Length), RegexOptions.Multiline);
        string[] texts =
        [
            Library.Replace("\n", "\r\n"), Library.Replace('\n', '\r'), Library.Replace("\n", "  \n\n"),
            $"\ufeff---\n{Library}\n...\n", $"```yaml\n{Library}\n```\n", Library.Replace("\\#0a7", "#0a7"),
            Library.Replace("authType: ", "authType:\u00a0"),
            Indented(width => new('\t', width / 2)), Indented(width => new('\u00a0', width)),
            Indented(width => new string('\t', width / 4) + new string(' ', width % 4)),
            Indented(width => new string('\t', width / 8) + new string(' ', width % 8)),
        ];
        byte[][] files =
        [
            .. texts.Select(Encoding.UTF8.GetBytes),
            Encoding.Unicode.GetBytes($"\ufeff{Library}"),
            Encoding.BigEndianUnicode.GetBytes(Library),
        ];

        Assert.All(files, file => Assert.Equal(new Generated(Library).Files, new Generated(file).Files));
    }

    [Theory]
    [InlineData("pages: number=100", "pages: integer", "Line 18: \"pages\" has the unknown type \"integer\". Use one")]
    [InlineData("number=100", "number=many", "Line 18: The default of \"pages\" is \"many\". Make it a number.")]
    [InlineData("options=Hard", "options=Wood", "Line 20: The default of \"cover\" is \"Wood\". Make it one of its")]
    [InlineData("options=Hard", "string", "Line 20: \"cover\" has a list below it")]
    [InlineData("bought_at: dateTime", "bought_at: options", "Line 19: \"bought_at\" has no options.")]
    [InlineData("bought_at: dateTime", "bought_at:", "Line 19: \"bought_at\" has no type.")]
    [InlineData("filters:", "filter:", "Line 38: \"filter\" is not known in an operation. Use endpoint,")]
    [InlineData("requestMethod: GET", "requestMethod: FETCH", "Line 37: \"requestMethod\" is \"FETCH\". Use one of")]
    [InlineData("{shelfId}", "{shelfId", "Line 8: \"endpoint\" must be a path below apiUrl")]
    [InlineData("ApiKey", "Magic", "Line 3: \"authType\" is \"Magic\". Use one of OAuth2, ApiKey, None.")]
    [InlineData("      operationId: getAll\n", "", "Line 35: \"operationId\" is missing")]
    [InlineData("      operationId: getAll", "     operationId: getAll", "Line 36: The YAML cannot be read.")]
    public void Mistake_is_named_with_its_line_and_remedy(string right, string wrong, string expected) =>
        Assert.StartsWith(expected, Generated.Refusal(Library.Replace(right, wrong)));

    [Fact]
    public void What_is_assumed_or_left_out_is_listed()
    {
        var thing = new Generated($"""
            {Head}        state:
                      - Open: string|Not done
                      - Done: string
                    owners: loadOptions
                    name: number
                    name: string
            """);

        Assert.Equal(["Open", "Done"], thing.Find("additionalFields", "state").Choices.Select(each => $"{each.Value}"));
        Assert.Collection(
            thing.Notes,
            note => Assert.StartsWith("9: \"state\" is read as a choice of values.", note),
            note => Assert.StartsWith("12: The list of choices for \"owners\" is left out", note),
            note => Assert.StartsWith("13: \"name\" is left out, since line 14 has it again.", note));
    }

    [Fact]
    public void Any_description_and_layout_of_an_options_line_is_read() =>
        Gen.Select(Prose, Gen.Int[0, 4], Gen.Int[1, 4], Gen.OneOf("", " # why", "\n", "\n# note")).ForAll(
            sample =>
            {
                var (description, indent, count, after) = sample;
                var values = Enumerable.Range(1, count).Select(number => $"v {number}").ToList();
                var list = values.Select(value => $"\n{new string(' ', 8 + indent)}- {value}{after}");

                var thing = new Generated(
                    $"{Head}        f: options=v {count}|{description}{after}{string.Concat(list)}\n"
                    + $"        g: string=x y|{description}");

                var (f, g) = (thing.Find("additionalFields", "f"), thing.Find("additionalFields", "g"));
                Assert.Equal(values, f.Choices.Select(choice => Js.ToText(choice.Value)));
                Assert.Equal((description, $"v {count}"), (f.Summary, Js.ToText(f.Default)));
                Assert.Equal((description, "x y"), (g.Summary, Js.ToText(g.Default)));
            },
            cases: 200);

    [Fact]
    public void Damaged_spec_is_read_or_refused_with_a_line() =>
        Gen.Select(Gen.Int[0, Library.Length - 1], Gen.Int[0, 12], Gen.Char[" \n\t-:|=#{}[]'\"*&!\\a1"]).ForAll(
            damage =>
            {
                var (at, length, character) = damage;
                var spec = Library.Remove(at, Math.Min(length, Library.Length - at)).Insert(at, $"{character}");

                if (Record.Exception(() => new Generated(spec)) is { } failure)
                {
                    Assert.IsType<WorkflowFormatException>(failure);
                    Assert.Matches(@"^Line \d+: |line \d+, column", failure.Message);
                }
            },
            cases: 500);

    [Fact]
    public void Aliases_are_read_and_a_file_past_a_limit_is_refused()
    {
        var levels = Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]");
        var shared = new Generated($"{Head}        home: &place {{city: string}}\n        work: {{<<: *place}}");

        Assert.Contains("passes the limit of", Generated.Refusal($"a0: &a0 x\n{string.Join('\n', levels)}"));
        Assert.Contains("passes the limit of", Generated.Refusal($"a: {new string('[', 5000)}"));
        Assert.StartsWith("Line 9: The line is past the limit", Generated.Refusal($"{Head}{new string('a', 10_001)}"));
        Assert.Equal(ParameterKind.Text, shared.Find("additionalFields", "work", "values", "city").Kind);
    }
}
