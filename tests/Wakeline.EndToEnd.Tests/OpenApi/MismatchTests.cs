using System.Net;
using System.Text;

namespace Wakeline.EndToEnd.Tests.OpenApi;

/// <summary>The check that all other tests rely on, given exchanges that no good server would make.</summary>
public class MismatchTests
{
    private const string Time = "'2030-03-07T07:00:00Z'";
    private const string Rest = $"'name': 'n', 'createdAt': {Time}, 'updatedAt': {Time}";
    private const string Tag = $"{{'id': '1', {Rest}}}";
    private const string Nothing = "{'data': []}";

    [Theory]
    [InlineData(200, $"{{'id': '1', {Rest}, 'colour': 'red'}}", "reply.colour is not described")]
    [InlineData(200, $"{{{Rest}}}", "reply.id is described as required, but is missing")]
    [InlineData(200, $"{{'id': 1, {Rest}}}", "reply.id is described as string, but is 1")]
    [InlineData(200, $"{{'id': null, {Rest}}}", "reply.id is described as string, but is null")]
    [InlineData(200, "{'createdAt': '2030-03-07T07:00:00'}", "reply.createdAt is described as string (date-time)")]
    public async Task A_wrong_field_names_its_schema_and_file(int status, string reply, string complaint)
    {
        var message = await MismatchAsync("GET tags/1", request: null, status, reply);

        Assert.Contains(complaint, message);
        Assert.EndsWith($"edit Tag in {Contract.SourceFolder}/tags.yaml.", message);
    }

    [Theory]
    [InlineData("GET tags/1", null, 201, Tag, "this status is not described")]
    [InlineData("GET tags/1/colour", null, 200, Tag, "works, but no file")]
    [InlineData("GET tags/1?deep=true", null, 200, Tag, "the query deep was accepted")]
    [InlineData("GET tags?limit=0", null, 200, "{'data': [], 'nextCursor': null}", "described as at least 1")]
    [InlineData("GET timers?state=x", null, 200, "{'data': [], 'nextCursor': null}", "described as one of")]
    [InlineData("GET tags", null, 200, $"{{'data': [{Tag}, 7], 'nextCursor': null}}", "reply.data[1] is described as")]
    [InlineData("GET tags/1", null, 429, "{}", "the header Retry-After is described, but is missing")]
    [InlineData("DELETE variables/1", null, 204, "{}", "a body of type \"application/json\" is not described")]
    [InlineData("DELETE tags/1", "{'force': true}", 200, Tag, "a body was accepted, but none is described")]
    [InlineData("POST tags", null, 201, Tag, "the body is described as required")]
    [InlineData("POST tags", "{'name': 'n', 'colour': 'red'}", 201, Tag, "request.colour is not described")]
    [InlineData("POST channels/c/claims", "{'max': 10001}", 200, Nothing, "described as at most 10000")]
    [InlineData("POST channels/c/claims", "{'max': 1.5}", 200, Nothing, "described as integer")]
    [InlineData("GET channels/c", null, 200, "{'handler': {'type': 'mail'}}", "none of the described kinds")]
    [InlineData("GET channels/c", null, 200, "{'handler': {'type': 'curl', 'x': 1}}", "edit CurlTarget in")]
    [InlineData("GET fanouts/1", null, 200, "{'join': 'most'}", "reply.join is described as one of")]
    [InlineData(
        "POST tags",
        "{}",
        409,
        "{'type': '', 'title': '', 'status': 409, 'code': 'odd', 'detail': '', 'field': null, 'message': ''}",
        "the code odd is not among its problems. If the server is right, edit createTag in")]
    public async Task Whatever_is_not_described_is_found(
        string line, string? request, int status, string reply, string complaint) =>
        Assert.Contains(complaint, await MismatchAsync(line, request, status, reply));

    [Fact]
    public async Task A_request_is_read_as_leniently_as_the_server_reads_it() =>
        Assert.Null(await MismatchAsync("POST channels/c/claims", "{'max': '5', 'eventType': null}", 200, Nothing));

    private static async Task<string?> MismatchAsync(string line, string? request, int status, string reply)
    {
        static StringContent Body(string json, string type) => new(json.Replace('\'', '"'), Encoding.UTF8, type);

        var (method, path) = (new HttpMethod(line.Split(' ')[0]), line.Split(' ')[1]);
        using var sent = new HttpRequestMessage(method, $"http://127.0.0.1/api/v1/{path}")
        {
            Content = request is null ? null : Body(request, "application/json"),
        };
        using var answered = new HttpResponseMessage((HttpStatusCode)status)
        {
            Content = Body(reply, status < 400 ? "application/json" : "application/problem+json"),
        };
        var failure = await Record.ExceptionAsync(() => Exchange.CheckAsync(sent, answered));
        return failure is null ? null : Assert.IsType<MismatchException>(failure).Message;
    }
}
