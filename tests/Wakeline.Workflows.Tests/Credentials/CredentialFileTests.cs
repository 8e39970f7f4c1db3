using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Tests.Credentials;

public class CredentialFileTests
{
    private const string One = """{"id": 7, "name": "A", "type": "t", "data": {"n": 1}, "isManaged": false}""";

    private const string Several = """
        [{"id": "1", "name": "A", "type": "t", "data": {"n": 1}},
         {"id": "2", "name": "B", "type": "t", "data": {"n": 2}},
         {"id": "3", "name": "B", "type": "t", "data": {"n": 3}},
         {"id": "4", "name": "A", "type": "u", "data": {"n": 4}}]
        """;

    [Theory]
    [InlineData(One)]
    [InlineData($"\uFEFF[{One},] // mine\r\n")]
    [InlineData($$"""{"data": [{{One}}]}""")]
    [InlineData($$"""{"credentials": [{{One}}]}""")]
    [InlineData("""[{"id": "7", "type": "t", "data": "{\"n\": 1}"}]""")]
    public async Task File_is_read_as_people_save_it(string text) =>
        Assert.Equal("1", $"{(await FindAsync(text, "7", null))!["n"]}");

    [Theory]
    [InlineData("2", "A", "2")]
    [InlineData("9", "A", "1")]
    [InlineData("4", "A", "1")]
    [InlineData("4", "C", "")]
    [InlineData(null, null, "")]
    public async Task Id_comes_before_name_within_the_type(string? id, string? name, string expected) =>
        Assert.Equal(expected, $"{(await FindAsync(Several, id, name))?["n"]}");

    [Fact]
    public async Task Ambiguous_name_is_an_error() => Assert.StartsWith(
        "2 credentials of type t are named \"B\"",
        (await Assert.ThrowsAsync<NodeException>(() => FindAsync(Several, "9", "B"))).Message);

    [Theory]
    [InlineData("""[{"name": "A", "type": "t", "data": "U2FsdGVkX1s3cr"}]""", "Export it again with --decrypted")]
    [InlineData("""{"nodes": []}""", "Credential 1 has no \"type\"")]
    [InlineData("""[{"type": "t", "data": {}}]""", "no \"id\" or \"name\"")]
    [InlineData("""[{"name": "A", "type": "t"}]""", "needs its fields as an object")]
    [InlineData("""[{"name": no, "data": {"password": "s3cr"}}]""", "line 1, column 12")]
    public async Task Bad_file_is_explained_without_its_secrets(string text, string words)
    {
        var error = await Assert.ThrowsAsync<WorkflowFormatException>(() => FindAsync(text, "1", "A"));

        Assert.Contains(words, error.Message);
        Assert.DoesNotContain("s3cr", error.Message);
    }

    private static async Task<JsonObject?> FindAsync(string text, string? id, string? name)
    {
        var file = new CredentialFile(JsonFile.Parse(Encoding.UTF8.GetBytes(text)), new NodeCatalog([]), _ => { });
        using var http = new HttpMessageInvoker(new SocketsHttpHandler());
        return await file.Equip(new WorkflowHost { Http = http }).FindCredential!(new("t", id, name), default);
    }
}
