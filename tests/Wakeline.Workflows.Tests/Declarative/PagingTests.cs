using static Wakeline.Workflows.Tests.Declarative.Declared;
using static Wakeline.Workflows.Tests.Declarative.FakeService;

namespace Wakeline.Workflows.Tests.Declarative;

public class PagingTests
{
    private const string Url = "GET https://shop.test/v1/orders";
    private const string All = "[{n: 1}, {n: 2}, {n: 3}]";
    private const string ByOffset =
        "{type: 'offset', properties: {offsetParameter: 'skip', limitParameter: 'take', pageSize: 2}}";

    [Fact]
    public async Task Offset_goes_on_until_a_page_is_short()
    {
        var service = new FakeService(Answer("[{n: 1}, {n: 2}]"), Answer("[{n: 3}]"));

        AssertItems(All, await service.RunAsync(Paged(ByOffset), "{returnAll: true}"));
        service.AssertSent($"{Url}?take=2&skip=0", $"{Url}?take=2&skip=2");
    }

    [Fact]
    public async Task Limit_fetches_only_the_pages_that_it_needs()
    {
        var service = new FakeService(Answer("[{n: 1}, {n: 2}]"), Answer("[{n: 3}, {n: 4}]"));

        AssertItems(All, await service.RunAsync(Paged(ByOffset), "{limit: 3}"));
        Assert.Equal(2, service.Requests.Count);
    }

    [Fact]
    public async Task Page_number_goes_on_until_a_page_is_empty()
    {
        var service = new FakeService(Answer("{d: [{n: 1}, {n: 2}]}"), Answer("{d: [{n: 3}]}"), Answer("{d: null}"));
        var node = Paged("{type: 'page', properties: {pageParameter: 'at.page', type: 'body', rootProperty: 'd'}}");

        AssertItems(All, await service.RunAsync(node));
        service.AssertSent([.. Enumerable.Range(1, 3).Select(page => $$$"""{{{Url}}} {"at":{"page":{{{page}}}}}""")]);
    }

    [Fact]
    public async Task Cursor_goes_on_past_an_empty_page_and_stays_data()
    {
        var service = new FakeService(
            Answer("{d: [{n: 1}], next: '={{ 1 }}'}"), Answer("{d: [], next: 'b'}"), Answer("{d: [{n: 2}, {n: 3}]}"));
        var node = Paged("""
            {type: 'cursor',
             properties: {cursorParameter: 'after', cursor: '={{ $response.body.next }}', rootProperty: 'd'}}
            """);

        AssertItems(All, await service.RunAsync(node));
        service.AssertSent(Url, $"{Url}?after=%3D%7B%7B%201%20%7D%7D", $"{Url}?after=b");
    }

    [Fact]
    public async Task Link_header_is_followed_with_the_credential()
    {
        var service = new FakeService(
            Answer("[{n: 1}]", 200, "Link: </first>; rel=\"prev\", <?page=2>; rel=\"next\""),
            Answer("[{n: 2}]", 200, "Link: <https://shop.test/v1/orders?page=3&key=old>; rel=next"),
            Answer("[{n: 3}]", 200, "Link: </first>; rel=\"prev\""));
        service.Credentials["shopApi"] = "{key: 'hunter2'}";
        var inQuery = Key.Replace("headers: {'X-Pass'", "qs: {key");

        AssertItems(All, await service.RunAsync(Paged("{type: 'link'}", inQuery)));
        service.AssertSent($"{Url}?key=hunter2", $"{Url}?page=2&key=hunter2", $"{Url}?page=3&key=hunter2");
    }

    [Fact]
    public async Task Link_to_another_host_is_not_followed()
    {
        var service = new FakeService(Answer("{next: '//other.test/orders'}"));
        var node = Paged("{type: 'link', properties: {url: '={{ $response.body.next }}'}}");

        Assert.Contains("leads to another host, other.test", await service.FailAsync(node));
        service.AssertSent(Url);
    }

    [Fact]
    public async Task Generic_pagination_sees_the_last_reply_and_the_count()
    {
        var service = new FakeService(Answer("{n: 1, more: true}"), Answer("{n: 2}"));
        var node = Paged("""
            {type: 'generic', properties: {continue: '={{ $response.body.more }}',
              request: {qs: {p: '={{ $pageCount }}', since: '={{ $response.body?.n }}'}}}}
            """);

        Assert.Equal(2, (await service.RunAsync(node)).Count);
        service.AssertSent($"{Url}?p=0", $"{Url}?p=1&since=1");
    }

    [Theory]
    [InlineData("[{n: 2}]", "more than the limit of 2 pages")]
    [InlineData("[{n: 1}]", "Page 2 is the same as the one before")]
    public async Task Endless_pages_fail_rather_than_being_cut_off(string second, string expected)
    {
        var service = new FakeService(Answer("[{n: 1}]"), Answer(second));
        var node = Paged("{type: 'page', properties: {pageParameter: 'p', maxPages: 2}}");

        Assert.Contains(expected, await service.FailAsync(node));
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 1)]
    public async Task Pagination_of_the_whole_node_waits_to_be_switched_on(bool returnAll, int requests)
    {
        var service = new FakeService(Answer("[{n: 1}, {n: 2}]"), Answer("[]"));
        var node = Node(
            "{name: 'returnAll', type: 'boolean', routing: {send: {paginate: '={{ $value }}'}}}",
            $"requestOperations: {{pagination: {ByOffset}}}");

        await service.RunAsync(node, $"{{returnAll: {Js.Stringify(returnAll)}}}");

        Assert.Equal(requests, service.Requests.Count);
    }

    private static Node Paged(string pagination, string? credential = null) => Routed(
        $"{{request: {{url: '/orders'}}, operations: {{pagination: {pagination}}}}}",
        """
        {name: 'returnAll', type: 'boolean'},
        {name: 'limit', type: 'number', default: 50, displayOptions: {show: {returnAll: [false]}},
         routing: {output: {maxResults: '={{ $value }}'}}}
        """,
        credential);
}
