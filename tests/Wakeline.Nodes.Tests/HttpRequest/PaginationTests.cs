using System.Globalization;

namespace Wakeline.Nodes.Tests.HttpRequest;

public class PaginationTests
{
    private const string ByCount = "parameters: {parameters: [{name: 'page', value: '={{ $pageCount }}'}]}";
    private const string ByCursor = "parameters: {parameters: [{name: 'page', value: '={{ $response.body.n + 1 }}'}]}";
    private const string Other = ", paginationCompleteWhen: 'other', completeExpression: ";

    [Theory]
    [InlineData(ByCount, "0 1 2 3")]
    [InlineData(ByCursor, "1 2 3")]
    [InlineData(ByCount + ", limitPagesFetched: true, maxRequests: 2", "0 1")]
    [InlineData(ByCount + Other + "'={{ $response.body.n == 1 }}'", "0 1")]
    [InlineData(ByCount + Other + "'={{ $pageCount == 1 }}'", "0")]
    [InlineData("paginationMode: 'responseContainsNextURL', nextURL: '={{ $response.body.next }}'", "1 2")]
    [InlineData("paginationMode: 'off'", "1")]
    public async Task Pages_are_fetched_until_the_rule_says_stop(string pagination, string pages)
    {
        await using var server = await ThreePagesAsync();

        var run = await server
            .Call($"sendQuery: true, specifyQuery: 'json', jsonQuery: {{page: 1, z: 1}}, {Options(pagination)}")
            .RunAsync();

        Assert.Equal(pages.Split(' ').Select(n => $"/?page={n}&z=1"), server.Requests.Select(each => each.Target));
        Assert.Equal(pages.Replace(" 3", ""), string.Join(' ', run.Items().Select(item => item.Json["n"])));
    }

    [Fact]
    public async Task Page_can_be_named_in_the_body_and_headers_and_each_item_starts_anew()
    {
        await using var server = await LoopbackServer.StartAsync();

        const string Post = "method: 'POST', sendBody: true, specifyBody: 'json', jsonBody: {a: 1}, ";
        var run = await server.Call(Post + Options("""
            limitPagesFetched: true, maxRequests: 2, parameters: {parameters: [
              {type: 'body', name: 'p', value: '={{ $pageCount }}'},
              {type: 'headers', name: 'P', value: '={{ $json.k }}'}]}
            """)).RunAsync("[{k: 'x'}, {k: 'y'}]");

        Assert.Equal(
            ["""x{"a":1,"p":0}""", """x{"a":1,"p":1}""", """y{"a":1,"p":0}""", """y{"a":1,"p":1}"""],
            server.Requests.Select(request => request.Headers["P"] + request.Body));
        Assert.Equal([0, 0, 1, 1], run.Items().Select(item => item.Links[0].Item));
        Assert.Distinct(server.Requests.Select(request => $"{request.Headers["Idempotency-Key"]}"));
    }

    [Fact]
    public async Task Only_a_named_status_ends_the_pages_without_an_error()
    {
        const string AtStatus = ", paginationCompleteWhen: 'receiveSpecificStatusCodes', statusCodesWhenComplete: ";
        await using var server = await ThreePagesAsync(statusAtEnd: 404);

        Assert.Equal(3, (await server.Call(Options(ByCount + AtStatus + "'400, 404'")).RunAsync()).Items().Count);
        (await server.Call(Options(ByCount)).RunAsync()).AssertError("answered 404");
        (await server.Call(Options(ByCount + Other + "'={{ $pageCount > 3 }}'")).RunAsync())
            .AssertError("answered 404");
    }

    [Theory]
    [InlineData(ByCount, 5, "the same answer 5 times")]
    [InlineData("", 0, "Pagination needs \"parameters\"")]
    [InlineData(ByCount + Other + "''", 0, "Pagination needs \"completeExpression\"")]
    public async Task Pagination_that_could_never_end_fails(string pagination, int requests, string words)
    {
        await using var server = await LoopbackServer.StartAsync();

        (await server.Call(Options(pagination)).RunAsync()).AssertError(words);

        Assert.Equal(requests, server.Requests.Count);
    }

    private static string Options(string pagination) => $"options: {{pagination: {{pagination: {{{pagination}}}}}}}";

    private static Task<LoopbackServer> ThreePagesAsync(int statusAtEnd = 200) => LoopbackServer.StartAsync(http =>
    {
        var page = int.Parse(http.Request.Query["page"]!, CultureInfo.InvariantCulture);
        var next = page < 2 ? $"\"/?page={page + 1}\"" : "null";
        return page > 2
            ? LoopbackServer.AnswerAsync(http, "[]", status: statusAtEnd)
            : LoopbackServer.AnswerAsync(http, $$"""{"n":{{page}},"next":{{next}}}""");
    });
}
