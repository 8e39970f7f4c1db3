using System.Text;
using CsCheck;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Tests.Format;

public class WorkflowFileTests
{
    private const string Clean = """
        {"nodes": [{"name": "Grüße 👋", "type": "pass", "future": {"id": 9007199254740993}}],
         "connections": {"Grüße 👋": {"main": [null, [{"node": "Grüße 👋", "index": 1, "colour": "red"}]]}},
         "meta": {"instanceId": "x"}, "settings": {"unheardOf": [1]}}
        """;

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", false)]
    public void Any_Unicode_encoding_with_Windows_line_ends_reads_like_a_clean_file(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] file =
            [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.ReplaceLineEndings("\r\n"))];

        Assert.Single(Workflow.ReadAll(JsonFile.Parse(file))).ToJson().AssertIs(Clean);
    }

    [Theory]
    [InlineData("@")]
    [InlineData("[@]")]
    [InlineData("{\"data\": [@], \"nextCursor\": null}")]
    [InlineData("{\"id\": 1, \"nodes\": [], \"workflow\": @}")]
    [InlineData("```json\r\n@\r\n```\r\n")]
    [InlineData("// exported\n[@,]")]
    public void Wrappers_are_seen_through_and_unknown_fields_survive(string wrapper)
    {
        var workflow = Assert.Single(Read(wrapper.Replace("@", Clean)));

        workflow.ToJson().AssertIs(Clean);
        Assert.Equal([new Connection("Grüße 👋", 1, "Grüße 👋", 1, "main")], workflow.Connections);
    }

    [Fact]
    public void Of_two_equal_keys_the_last_wins() =>
        Assert.Equal("b", Read("""{"name": "a", "nodes": [], "name": "b"}""")[0].Name);

    [Theory]
    [InlineData("{\r\n  \"näme\": tru,\r\n}", "line 2, column 14")]
    [InlineData("{\"nodes\": [", "line 1, column 12")]
    [InlineData(" \n", "The file is empty.")]
    [InlineData("{\"items\": []}", "This is not a workflow")]
    [InlineData("{\"nodes\": 5}", "\"nodes\" must be of type array, but is the number 5.")]
    [InlineData("{\"nodes\": [{\"name\": \"A\"}]}", "\"nodes[0].type\" is missing")]
    [InlineData("""{"nodes": [{"name": "A", "type": "t", "typeVersion": "new"}]}""", "nodes[0].typeVersion")]
    [InlineData("{\"nodes\": [], \"connections\": {\"A\": {\"main\": [[7]]}}}", "\"connections.A.main[0][0]\" must be")]
    [InlineData("{\"nodes\": [], \"pinData\": {\"A\": [1]}}", "pinned data of \"A\", item 0 must be an object")]
    public void Broken_file_is_refused_with_the_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<WorkflowFormatException>(() => Read(text)).Message);

    [Fact]
    public void Legacy_code_page_is_refused_rather_than_guessed() => Assert.Equal(
        "The byte 0xFC at line 1, column 24 is not UTF-8. Save the file as UTF-8.",
        Assert.Throws<WorkflowFormatException>(() => JsonFile.Parse(Encoding.Latin1.GetBytes(Clean))).Message);

    [Fact]
    public void Files_past_the_limits_are_refused()
    {
        static string Refusal(Func<object?> read) => Assert.Throws<WorkflowFormatException>(read).Message;

        var nodes = string.Join(',', Enumerable.Repeat("""{"name": "A", "type": "t"}""", Limits.Nodes + 1));

        Assert.Contains("limit of 200", Refusal(() => Read(new string('[', 100_000))));
        Assert.Contains("limit of 5000 nodes", Refusal(() => Read($$"""{"nodes": [{{nodes}}]}""")));
        Assert.Contains(
            "limit of 1 MiB",
            Refusal(() => JsonFile.Read(new MemoryStream(new byte[(1 << 20) + 1]), 1 << 20)));
    }

    [Fact]
    public void Damaged_file_is_read_or_refused_but_never_crashes_the_reader()
    {
        var damaged = Gen.Select(
            Gen.Int[0, Clean.Length - 1],
            Gen.Int[0, 12],
            Gen.String[Gen.Char["{}[]\",:0-e\\ n"], 0, 3],
            (at, cut, filler) => Clean[..at] + filler + Clean[Math.Min(at + cut, Clean.Length)..]);

        damaged.ForAll(
            text => Assert.True(Record.Exception(() => Read(text)) is null or WorkflowFormatException),
            cases: 2000);
    }

    private static IReadOnlyList<Workflow> Read(string text) =>
        Workflow.ReadAll(JsonFile.Parse(Encoding.UTF8.GetBytes(text)));
}
