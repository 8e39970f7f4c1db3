using System.Text.Json.Nodes;
using CsCheck;
using static Wakeline.Workflows.Tests.Declarative.Declared;
using static Wakeline.Workflows.Tests.Declarative.FakeService;

namespace Wakeline.Workflows.Tests.Declarative;

public class RequestTests
{
    private const string Id = "{name: 'id', type: 'string'}";

    private readonly FakeService _service = new();

    [Fact]
    public async Task Defaults_operation_and_fields_add_up_to_one_request()
    {
        var node = Node(
            """
            {name: 'operation', type: 'options', options: [
              {value: 'get', routing: {request: {url: '=/orders/{{ $parameter.id }}'}}},
              {value: 'add', routing: {request: {method: 'POST', url: '/orders', body: {kind: 'web'}}}}]},
            {name: 'id', type: 'string', displayOptions: {show: {operation: ['get']}},
             routing: {send: {type: 'query', property: 'wrong'}}},
            {name: 'id', type: 'number', displayOptions: {show: {operation: ['add']}},
             routing: {send: {type: 'body', property: 'order.id'}}},
            {name: 'more', type: 'collection', options: [
              {name: 'note', type: 'string',
               routing: {send: {type: 'body', property: 'note', value: '={{ $value.toUpperCase() }}'}}},
              {name: 'unused', type: 'string', default: 'x', routing: {send: {type: 'body', property: 'unused'}}},
              {name: 'trace', type: 'string', routing: {request: {headers: {'X-Trace': '=t-{{ $value }}'}}}},
              {name: 'meta', type: 'json', routing: {send: {type: 'body', property: 'meta'}}}]}
            """,
            "requestDefaults: {qs: {v: 2}}");

        await _service.RunAsync(
            node, "{operation: 'add', id: '={{ \"7\" }}', more: {note: 'hi', trace: 'a', meta: '[1]'}}");

        _service.AssertSent(
            """POST https://shop.test/v1/orders?v=2 {"kind":"web","order":{"id":7},"note":"HI","meta":[1]}""");
        var headers = _service.Requests[0].Headers;
        Assert.Equal(("t-a", "application/json"), (headers["X-Trace"], headers["Content-Type"]));
    }

    [Fact]
    public async Task Rows_know_their_place_and_their_siblings()
    {
        var node = Node("""
            {name: 'tags', type: 'fixedCollection', typeOptions: {multipleValues: true}, options: [{name: 'values',
              values: [{name: 'key', type: 'string', routing: {send: {type: 'body', property: '=keys[{{ $index }}]'}}},
                {name: 'text', type: 'string', routing: {send: {type: 'query', property: '={{ $parent.key }}'}}}]}]}
            """);

        await _service.RunAsync(node, "{tags: {values: [{key: 'a', text: '1'}, {key: 'b', text: '2'}]}}");

        _service.AssertSent("""GET https://shop.test/v1/?a=1&b=2 {"keys":["a","b"]}""");
    }

    [Fact]
    public async Task Collection_given_by_one_expression_is_routed_too()
    {
        var node = Node("""
            {name: 'more', type: 'collection', options: [
              {name: 'size', type: 'number', routing: {send: {type: 'query', property: 'n'}}}]}
            """);

        await _service.RunAsync(node, "{more: '={{ $json }}'}", new Item(Literal("{size: '3', other: 1}").AsObject()));

        _service.AssertSent("GET https://shop.test/v1/?n=3");
    }

    [Theory]
    [InlineData("brackets", "t%5B%5D=a%2C&t%5B%5D=b")]
    [InlineData("indices", "t%5B0%5D=a%2C&t%5B1%5D=b")]
    [InlineData("repeat", "t=a%2C&t=b")]
    [InlineData("comma", "t=a%2C,b")]
    [InlineData("space", "t=a%2C%20b")]
    [InlineData("pipe", "t=a%2C%7Cb")]
    public async Task Array_is_spelled_as_its_format_says(string format, string query)
    {
        await _service.RunAsync(Routed($"{{request: {{qs: {{t: ['a,', 'b']}}, arrayFormat: '{format}'}}}}"));

        _service.AssertSent($"GET https://shop.test/v1/?{query}");
    }

    [Fact]
    public async Task Any_text_stays_one_segment_and_one_value_and_is_never_evaluated()
    {
        string[] pieces = ["/", "?", "#", "&", "=", "%2F", "..", "\\", " ", "é", "@x.test", "={{ $credentials.key }}"];
        var texts = Gen.OneOf(pieces).Array[1, 4].Select(string.Concat).Cases(200).Except([".."]).ToList();
        var node = Routed(
            "{request: {url: '=/orders/{{ $parameter.id }}/x', qs: {q: '={{ $parameter.id + \"\" }}'}}}", Id, Key);
        _service.Credentials["shopApi"] = "{key: 'hunter2'}";

        await _service.RunAsync(
            node, "{id: '={{ $json.id }}'}", [.. texts.Select(text => new Item(new JsonObject { ["id"] = text }))]);

        _service.AssertSent(
            [.. texts.Select(Uri.EscapeDataString).Select(id => $"GET https://shop.test/v1/orders/{id}/x?q={id}")]);
    }

    [Fact]
    public async Task Users_expression_cannot_read_the_credential()
    {
        _service.Credentials["shopApi"] = "{key: 'hunter2'}";
        var node = Routed("{request: {qs: {q: '={{ $parameter.id + $credentials.key.length }}'}}}", Id, Key);

        await _service.RunAsync(node, "{id: '=x{{ $credentials?.key }}'}");

        _service.AssertSent("GET https://shop.test/v1/?q=x7");
    }

    [Theory]
    [InlineData("$parameter.id", "..", "is \".\" or \"..\"")]
    [InlineData("$parameter.id", "", "needs $parameter.id, which is blank")]
    [InlineData("encodeURI($parameter.id)", "a/../b", "is \".\" or \"..\"")]
    public async Task Value_that_would_name_another_resource_is_refused(string code, string id, string expected)
    {
        var node = Routed($"{{request: {{method: 'DELETE', url: '=/orders/{{{{ {code} }}}}'}}}}", Id);

        Assert.Contains(expected, await _service.FailAsync(node, $"{{id: '{id}'}}"));
        Assert.Empty(_service.Requests);
    }

    [Theory]
    [InlineData("encodeURIComponent($parameter.id)", "a b/c", "a%20b%2Fc")]
    [InlineData("encodeURI($parameter.id)", "a b/c?d", "a%20b/c%3Fd")]
    [InlineData("encodeURI($parameter.id)", "https://other.test/", "https%3A//other.test/")]
    [InlineData("$parameter[\"id\"].split(\" \")", "a b", "a,b")]
    public async Task Author_chooses_whether_slashes_are_kept(string code, string id, string path)
    {
        await _service.RunAsync(Routed($"{{request: {{url: '={{{{ {code} }}}}'}}}}", Id), $"{{id: '{id}'}}");

        _service.AssertSent($"GET https://shop.test/v1/{path}");
    }

    [Fact]
    public async Task Locator_gives_its_id_and_a_dotted_name_reads_into_a_collection()
    {
        var node = Routed(
            "{request: {url: '=/{{ $parameter.shop }}/{{ $parameter[\"more.id\"] }}'}}",
            """
            {name: 'shop', type: 'resourceLocator',
             modes: [{name: 'url', extractValue: {type: 'regex', regex: '/s/([0-9]+)'}}]},
            {name: 'more', type: 'collection', options: [{name: 'id', type: 'string'}]}
            """);

        await _service.RunAsync(node, "{shop: {mode: 'url', value: 'https://shop.test/s/12'}, more: {id: 'x'}}");

        _service.AssertSent("GET https://shop.test/v1/12/x");
    }

    [Theory]
    [InlineData("{id: '={{ $json.nothing }}', way: 'a'}", "\"id\" is required, but is blank.")]
    [InlineData("{id: 'x', way: '={{ \"b\" }}'}", "\"way\" is \"b\", which is not known. Use one of a.")]
    public async Task Expression_that_gives_no_usable_value_fails_before_sending(string parameters, string expected)
    {
        var node = Node("""
            {name: 'id', type: 'string', required: true},
            {name: 'way', type: 'options', options: [{value: 'a', routing: {request: {url: '/a'}}}]}
            """);

        Assert.Contains(expected, await _service.FailAsync(node, parameters));
    }

    [Fact]
    public async Task Busy_service_is_asked_again_with_the_same_key()
    {
        var service = new FakeService(Answer("{}", 503), Answer("{done: true}"));

        var items = await service.RunAsync(Routed("{request: {method: 'POST'}}"), "{rateLimiting: {retryDelay: 1}}");

        AssertItems("[{done: true}]", items);
        Assert.Equal(2, service.Requests.Count);
        Assert.Single(service.Requests.Select(request => request.Headers["Idempotency-Key"]).Distinct());
    }

    [Fact]
    public void Node_is_also_a_tool_unless_it_says_otherwise()
    {
        Assert.NotNull(new NodeCatalog([Node(Id)]).Find("acme.shopTool", 1));
        Assert.Null(new NodeCatalog([Node(Id, "usableAsTool: false")]).Find("acme.shopTool", 1));
    }
}
