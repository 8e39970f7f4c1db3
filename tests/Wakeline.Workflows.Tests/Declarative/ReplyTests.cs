using System.Text;
using static Wakeline.Workflows.Tests.Declarative.Declared;
using static Wakeline.Workflows.Tests.Declarative.FakeService;

namespace Wakeline.Workflows.Tests.Declarative;

public class ReplyTests
{
    [Theory]
    [InlineData("application/json", "[{\"a\":1},2]", "[{a: 1}, {data: 2}]")]
    [InlineData("application/json", "[]", "[]")]
    [InlineData("application/json", "", "[{}]")]
    [InlineData("application/vnd.shop+json", "{\"a\":1}", "[{a: 1}]")]
    [InlineData("application/x-ndjson", "{\"a\":1}\n\n{\"a\":2}\n", "[{a: 1}, {a: 2}]")]
    [InlineData("application/x-ndjson", "", "[]")]
    [InlineData("application/json", "{\"a\":1}\n{\"a\":2}", "[{a: 1}, {a: 2}]")]
    [InlineData("application/x-moves", "[Event] e4", "[{data: '[Event] e4'}]")]
    [InlineData("text/plain; charset=iso-8859-1", "café", "[{data: 'café'}]")]
    public async Task Body_becomes_items_by_its_media_type(string type, string body, string expected) => AssertItems(
        expected,
        await new FakeService(Raw(Encoding.Latin1.GetBytes(body), type)).RunAsync(Routed("{}")));

    [Theory]
    [InlineData("image/png", "{}", "data")]
    [InlineData(
        "text/csv", "{output: {postReceive: [{type: 'binaryData', properties: {destinationProperty: 'x'}}]}}", "x")]
    public async Task File_is_kept_byte_for_byte(string type, string routing, string property)
    {
        var items = await new FakeService(Raw([1, 0, 255], type)).RunAsync(Routed(routing));

        var file = Assert.Single(items).GetFile(property);
        Assert.Equal([1, 0, 255], file.Content.ToArray());
        Assert.Equal(type, file.MimeType);
    }

    [Fact]
    public async Task Steps_unwrap_filter_map_sort_and_limit()
    {
        var service = new FakeService(Answer("{shop: 's', d: {rows: [{n: 10}, {n: 0}, {n: 9}, {n: 11}]}}"));
        var node = Routed("""
            {output: {postReceive: [
              {type: 'rootProperty', properties: {property: 'd.rows'}},
              {type: 'filter', properties: {pass: '={{ $responseItem.n > 0 }}'}},
              {type: 'setKeyValue', properties: {n: '={{ $responseItem.n }}', of: '={{ $response.body.shop }}'}},
              {type: 'set', enabled: '={{ $parameter.operation !== "go" }}', properties: {value: 1}},
              {type: 'sort', properties: {key: 'n'}},
              {type: 'limit', properties: {maxResults: 2}}]}}
            """);

        AssertItems("[{n: 9, of: 's'}, {n: 10, of: 's'}]", await service.RunAsync(node));
    }

    [Fact]
    public async Task Refusal_is_put_in_plain_words_unless_the_request_accepts_it()
    {
        var service = new FakeService(Answer("{message: 'No such order'}", 404), Answer("{}", 404));
        var lenient = Routed("""
            {request: {ignoreHttpStatusErrors: true},
             output: {postReceive: [{type: 'set', properties: {value: {status: '={{ $response.statusCode }}'}}}]}}
            """);

        var message = await service.FailAsync(Routed("{}"));

        Assert.Contains("Shop did not find what was asked for (404): No such order", message);
        AssertItems("[{status: 404}]", await service.RunAsync(lenient));
    }

    [Fact]
    public async Task Choices_are_loaded_with_the_credential_and_the_other_parameters()
    {
        var service = new FakeService(Answer("{all: [{key: 2, title: 'b'}, {key: 1, title: 'A'}]}"));
        service.Credentials["shopApi"] = "{key: 'hunter2'}";
        var node = Node(
            """
            {name: 'shop', type: 'string'},
            {name: 'shelf', type: 'options', required: true, typeOptions: {loadOptionsMethod: 'shelves'}}
            """,
            """
            methods: {loadOptions: {shelves: {routing: {request: {url: '=/{{ $parameter.shop }}/shelves'}, output: {
              postReceive: [{type: 'rootProperty', properties: {property: 'all'}},
                {type: 'setKeyValue',
                 properties: {name: '={{ $responseItem.title }}', value: '={{ $responseItem.key }}'}},
                {type: 'sort', properties: {key: 'name'}}]}}}}}
            """,
            Key);

        var choices = await service.AskAsync(node, "{shop: 'x'}", node.Description.Parameters[1].LoadChoices!);

        Assert.Equal(["A=1", "b=2"], choices.Select(choice => $"{choice.DisplayName}={choice.Value}"));
        service.AssertSent("GET https://shop.test/v1/x/shelves");
        Assert.Equal("hunter2", service.Requests[0].Headers["X-Pass"]);
    }

    [Fact]
    public async Task Search_is_given_what_the_user_typed()
    {
        var service = new FakeService(Answer("[{id: 'a', name: 'Ada'}]"));
        var node = Node(
            "{name: 'who', type: 'resourceLocator', modes: [{name: 'list', typeOptions: {searchListMethod: 'find'}}]}",
            "methods: {listSearch: {find: {routing: {request: {url: '/people', qs: {q: '={{ $filter }}'}}}}}}");

        var page = await service.AskAsync(
            node, "{}", context => node.Description.Parameters[0].Modes[0].Search!(context, "a&d", null));

        Assert.Equal("Ada", Assert.Single(page.Choices).DisplayName);
        service.AssertSent("GET https://shop.test/v1/people?q=a%26d");
    }
}
