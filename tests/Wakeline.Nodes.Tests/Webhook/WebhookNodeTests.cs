using System.IO.Compression;
using System.Text;
using CsCheck;
using Wakeline.Nodes.Wait;
using Wakeline.Nodes.Webhook;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Webhook.Called;

namespace Wakeline.Nodes.Tests.Webhook;

public class WebhookNodeTests
{
    private static readonly WebhookNode Node = new();

    [Theory]
    [InlineData("{path: '/orders/'}", "GET orders")]
    [InlineData("{httpMethod: 'PUT'}", "PUT abc")]
    [InlineData("{path: 'users/:id'}", "GET abc/users/:id")]
    [InlineData("{path: 'a', multipleMethods: true}", "GET a,POST a")]
    public void Routes_come_from_the_methods_the_path_and_the_id(string parameters, string expected)
    {
        using var node = new Called("webhook", 2, parameters);
        Assert.Equal(expected, string.Join(',', Node.GetRoutes(node.Context).Select(r => $"{r.Method} {r.Path}")));
    }

    [Theory]
    [InlineData("application/json", "[1]", "[1]")]
    [InlineData("Application/JSON; charset=\"utf-8\"", "\ufeff{\"é\": 1}", "{'é': 1}")]
    [InlineData("application/json", "", "{}")]
    [InlineData("application/json", "null", "{}")]
    [InlineData("application/x-www-form-urlencoded", "a=1&a=2&b[c]=x+y", "{a: ['1', '2'], 'b[c]': 'x y'}")]
    [InlineData("text/plain", "hi", "'hi'")]
    [InlineData("text/plain; charset=us-ascii", "hi", "'hi'")]
    [InlineData("application/json; charset=US-ASCII", "[\"é\"]", "['é']")]
    [InlineData(
        "multipart/form-data; boundary=b",
        "--b\r\nContent-Disposition: form-data; name=a\r\n"
        + "Content-Type: text/plain; charset=US-ASCII\r\n\r\nx\r\n--b--\r\n",
        "{a: 'x'}")]
    [InlineData("text/xml", "<A x=\"1\"><B> t  u </B><B/></A>", "{a: {'$': {x: '1'}, b: ['t u', '']}}")]
    public async Task Body_is_read_by_its_type(string type, string body, string expected)
    {
        var item = (await CallAsync("{}", Request("POST", body, $"content-type: {type}"))).Items.Single();
        AssertJson(expected, item.Json["body"]);
        Assert.Null(item.Binary);
    }

    [Theory]
    [InlineData("application/json", "{\n x", 422, "line 2, column 2")]
    [InlineData("application/xml", "<a>", 422, "not well-formed")]
    [InlineData("text/plain; charset=runes", "a", 415, "runes")]
    [InlineData("multipart/form-data", "a", 400, "boundary")]
    [InlineData("multipart/form-data; boundary=b", "--b\r\nContent-Disposition: form-data\r\n\r\nx", 400, "cut short")]
    public async Task Bad_body_is_refused_with_its_cause(string type, string body, int status, string cause)
    {
        var result = await CallAsync("{}", Request("POST", body, $"content-type: {type}"));
        Assert.Empty(result.Items);
        Assert.Equal(status, result.Reply!.Status);
        Assert.Contains(cause, Text(result.Reply));
    }

    [Theory]
    [InlineData(2, "{}", "text/csv", "data")]
    [InlineData(2, "{binaryPropertyName: 'sheet'}", "text/csv", "sheet")]
    [InlineData(2, "{rawBody: true}", "application/json", "data")]
    [InlineData(1, "{binaryData: true}", "text/csv", "data")]
    public async Task Body_becomes_a_file(double version, string options, string type, string property)
    {
        var result = await CallAsync(
            $"{{options: {options}}}", Request("POST", "1 ", $"content-type: {type}"), version);
        var file = result.Items[0].GetFile(property);
        Assert.Equal(("1 ", type), (Encoding.UTF8.GetString(file.Content.Span), file.MimeType));
    }

    [Theory]
    [InlineData("{}", "f,g0,g1")]
    [InlineData("{options: {binaryPropertyName: 'x'}}", "x0,x1,x2")]
    public async Task Multipart_body_gives_fields_and_files(string parameters, string names)
    {
        var request = Multipart(
            ("a", null, "é"), ("f", "../ü.txt", "1"), ("g[]", "b.txt", "2"), ("g[]", "c.txt", "3"), ("h", "", ""));
        var item = (await CallAsync(parameters, request)).Items.Single();
        AssertJson("{a: 'é'}", item.Json["body"]);
        Assert.Equal(names, string.Join(',', item.Binary!.Keys));
        Assert.Equal(("ü.txt", null), (item.Binary.Values.First().FileName, item.Binary.Values.First().Directory));
    }

    [Theory]
    [InlineData("gzip", 3, 200)]
    [InlineData("gzip", (16 << 20) + 1, 413)]
    [InlineData("deflate", 3, 400)]
    [InlineData("zstd", 3, 415)]
    public async Task Compressed_body_is_unpacked_within_a_limit(string encoding, int length, int status)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(new string('a', length)));
        }

        var request = Request("POST", "", "content-type: text/plain", $"content-encoding: {encoding}");
        var result = await CallAsync("{}", request with { Body = packed.ToArray() });

        Assert.Equal(status, result.Reply!.Status);
        Assert.Equal(status == 200 ? ["aaa"] : [], result.Items.Select(item => (string?)item.Json["body"]));
    }

    [Fact]
    public void Query_nests_by_brackets() => AssertJson(
        "{a: ['1', '2'], b: {c: '3'}, d: '', e: ['x y'], f: [{g: '1'}], 'd[x]': '2'}",
        UrlEncodedFields.ReadQuery("?a=1&a=2&b[c]=3&d&e%5B%5D=x+y&f[0][g]=1&d[x]=2"));

    [Fact]
    public void Query_keeps_every_value_whatever_its_names() =>
        Gen.String[Gen.Char["ab0[]"], 1, 7].Array[0, 8].ForAll(names =>
        {
            var query = UrlEncodedFields.ReadQuery(string.Join('&', names.Select(name => $"{name}=v")));
            Assert.Equal(names.Length, Js.Stringify(query).Count('v'));
        });

    [Theory]
    [InlineData(2, "{}", 200, "{\"message\":\"Workflow was started\"}")]
    [InlineData(1, "{responseCode: 202, options: {noResponseBody: true}}", 202, "")]
    [InlineData(2, "{options: {responseData: 'hi', responseCode: {values: {responseCode: 201}}}}", 201, "hi")]
    [InlineData(
        2,
        "{options: {responseData: 'x', responseCode: {values: {responseCode: 'customCode', customCode: 418}}}}",
        418,
        "x")]
    public async Task Call_is_answered_on_receipt(double version, string parameters, int status, string body)
    {
        var reply = (await CallAsync(parameters, Request("GET"), version)).Reply;
        Assert.Equal((status, body), (reply!.Status, Text(reply)));
    }

    [Theory]
    [InlineData("", 200, "{\"a\":{\"b\":\"x\"}}")]
    [InlineData("responseData: 'allEntries'", 200, "[{\"a\":{\"b\":\"x\"}},{}]")]
    [InlineData("responseData: 'noData'", 200, "")]
    [InlineData("options: {responsePropertyName: 'a.b'}", 200, "x")]
    [InlineData("responseData: 'firstEntryBinary'", 200, "file")]
    public void Last_node_gives_the_answer(string parameters, int status, string body)
    {
        using var node = new Called("webhook", 2, $"{{responseMode: 'lastNode', {parameters}}}");
        var first = new Item(TestWorkflow.Json("{a: {b: 'x'}}").AsObject())
            .WithFile("data", BinaryData.Create("file"u8.ToArray()));
        var reply = Node.ReplyAtRest(node.Context, new(true, [first, new([])]));
        Assert.Equal((status, body), (reply!.Status, Text(reply)));
        Assert.Null(Node.ReplyAtRest(node.Context, new(true, [first]) { Error = "Private" }));
    }

    [Theory]
    [InlineData("https://b.test", "https://b.test")]
    [InlineData("https://b.test.example", null)]
    public async Task Preflight_admits_only_the_allowed_origins(string origin, string? allowed)
    {
        var result = await CallAsync(
            "{authentication: 'basicAuth', options: {allowedOrigins: 'https://a.test, https://b.test/'}}",
            Request("OPTIONS", "", $"origin: {origin}"));
        Assert.Equal((0, 204), (result.Items.Count, result.Reply!.Status));
        Assert.Equal(allowed, result.SharedHeaders!.GetValueOrDefault("access-control-allow-origin"));
    }

    [Theory]
    [InlineData("10.1.2.3", 200)]
    [InlineData("::ffff:192.0.2.1", 200)]
    [InlineData("192.0.2.11", 403)]
    [InlineData(null, 403)]
    public async Task Allow_list_takes_addresses_and_ranges(string? address, int status)
    {
        var request = Request("GET") with { RemoteAddress = address };
        Assert.Equal(
            status, (await CallAsync("{options: {ipWhitelist: '10.0.0.0/8, 192.0.2.1'}}", request)).Reply!.Status);
    }

    [Theory]
    [InlineData("Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/120.0", 1)]
    [InlineData("Mozilla/5.0 (compatible; Googlebot/2.1)", 0)]
    [InlineData("curl/8.5.0", 0)]
    public async Task Bots_can_be_ignored(string agent, int items) => Assert.Equal(
        items,
        (await CallAsync("{options: {ignoreBots: true}}", Request("GET", "", $"user-agent: {agent}"))).Items.Count);

    [Theory]
    [InlineData("{{ $json.body.a == 1 }}", 1)]
    [InlineData("{{ $json.body.a == 2 }}", 0)]
    [InlineData("{{ $json.body.a }}", 1)]
    public async Task Only_wanted_calls_start_a_run(string condition, int items)
    {
        var request = Request("POST", "{\"a\": 1}", "content-type: application/json");
        Assert.Equal(items, (await CallAsync($"{{options: {{onlyRunIf: '={condition}'}}}}", request)).Items.Count);
    }

    [Fact]
    public void Streaming_is_refused_by_name() => Assert.Contains(
        new TestWorkflow().Add("In", "webhook", 2.1, "{responseMode: 'streaming'}").Check(),
        problem => problem.Contains("\"streaming\" is not implemented"));

    [Theory]
    [InlineData("POST", "yes", 200)]
    [InlineData("GET", "yes", 405)]
    [InlineData("POST", "no", 404)]
    public async Task Wait_takes_only_its_method_and_suffix(string method, string suffix, int status)
    {
        using var node = new Called(
            "wait", 1.1, "{resume: 'webhook', httpMethod: 'POST', options: {webhookSuffix: 'yes'}}");
        var request = Request(method) with { PathValues = new Dictionary<string, string> { ["suffix"] = suffix } };
        var result = await new WaitNode().ReceiveAsync(node.Context, request);
        Assert.Equal((status, status == 200 ? 1 : 0), (result.Reply!.Status, result.Items.Count));
    }

    private static async Task<WebhookResult> CallAsync(string parameters, WebhookRequest request, double version = 2)
    {
        using var node = new Called("webhook", version, parameters);
        return await Node.ReceiveAsync(node.Context, request);
    }
}
