using Wakeline.Workflows.Packages;
using static Wakeline.Workflows.Tests.Declarative.Declared;

namespace Wakeline.Workflows.Tests.Declarative;

public class NodeFileTests
{
    [Theory]
    [InlineData("{request: {uri: '/a'}}", "request.uri\" is not a known field. Remove it, or use one of arrayFormat,")]
    [InlineData("{request: {method: 'get'}}", "request.method\" is \"get\", which is not known.")]
    [InlineData("{request: {qs: {a: ['={{ 1 + }}']}}}", "request.qs.a[0]\" has an expression that cannot be read.")]
    [InlineData("{request: {baseURL: '=https://{{ $parameter.host }}'}}", "request.baseURL\" uses $parameter,")]
    [InlineData("{request: {baseURL: '={{ $(\"A\").item.json.url }}'}}", "request.baseURL\" uses $,")]
    [InlineData("{request: {url: '=https://shop{{ $json.x }}/a'}}", "request.url\" has an expression in its host.")]
    [InlineData("{request: {url: '={{ \"/a/\" + $value }}'}}", "request.url\" builds a path inside {{ }}")]
    [InlineData("{send: {preSend: []}}", "send.preSend\" lists functions")]
    [InlineData("{send: {type: 'header', property: '={{ $value }}'}}", "send.property\" must be the header's name")]
    [InlineData("{output: {postReceive: [{type: 'sort'}]}}", "output.postReceive[0].properties.key\" is missing.")]
    [InlineData("{operations: {pagination: {type: 'page'}}}", "operations.pagination.properties.pageParameter\" is")]
    [InlineData("{authentication: ['otherApi']}", "authentication\" has \"otherApi\".")]
    public void Mistake_in_a_routing_is_named_with_its_file_and_place(string routing, string expected) =>
        Assert.StartsWith($"shop.json: \"properties[0].options[0].routing.{expected}", Refusal(() => Routed(routing)));

    [Theory]
    [InlineData("credentials: [{name: 'otherApi'}]", "\"credentials[0].name\" is \"otherApi\", which the package")]
    [InlineData("outputs: ['main', 'main']", "\"outputs\" must be [\"main\"]")]
    [InlineData("group: ['trigger']", "\"group\" is trigger")]
    [InlineData("webhooks: []", "\"webhooks\" is not a known field")]
    public void What_a_declarative_node_cannot_be_is_refused(string field, string expected) =>
        Assert.StartsWith($"shop.json: {expected}", Refusal(() => Node("", field)));

    [Theory]
    [InlineData("{name: 'shopApi', extends: ['oAuth2Api']}", "\"name\" must end in OAuth2Api")]
    [InlineData("{name: 'shopApi', authenticate: {properties: {baseURL: ''}}}", "\"authenticate.properties.baseURL\"")]
    public void Mistake_in_a_credential_names_that_file(string credential, string expected) =>
        Assert.StartsWith($"key.json: {expected}", Refusal(() => Node("", credential: credential)));

    private static string Refusal(Func<Node> read) => $"{Assert.Throws<PackageException>(read).Problem}";
}
