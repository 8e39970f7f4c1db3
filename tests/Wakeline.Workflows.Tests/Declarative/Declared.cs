using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.Declarative;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Running;
using static Wakeline.Workflows.Tests.Declarative.FakeService;

namespace Wakeline.Workflows.Tests.Declarative;

/// <summary>Makes declarative nodes of the type <c>acme.shop</c>, whose service is at https://shop.test/v1.</summary>
internal static class Declared
{
    public const string Key = """
        {name: 'shopApi', properties: [{name: 'key', type: 'string', typeOptions: {password: true}}],
         authenticate: {type: 'generic', properties: {headers: {'X-Pass': '={{ $credentials.key }}'}}}}
        """;

    public static Node Node(string properties, string more = "", string? credential = null)
    {
        var node = Literal("{name: 'shop', requestDefaults: {baseURL: 'https://shop.test/v1/'}}").AsObject()
            .Merge(Literal($"{{properties: [{properties}], {more}}}").AsObject());
        if (credential is not null)
        {
            node["credentials"] ??= Literal($"[{{name: '{Literal(credential)["name"]}', required: true}}]");
        }

        string[] credentials = credential is null ? [] : ["key.json"];
        return DeclarativeFiles.Read(
            "acme", ["shop.json"], credentials, path => path == "key.json" ? Literal(credential!) : node)[0];
    }

    /// <summary>A node whose only parameter is an operation with this routing.</summary>
    public static Node Routed(string routing, string others = "", string? credential = null) => Node(
        $"{{name: 'operation', type: 'options', options: [{{value: 'go', routing: {routing}}}]}}, {others}",
        credential: credential);

    /// <summary>Lends the context that an editor's questions get, with the service's credentials.</summary>
    public static async Task<T> AskAsync<T>(
        this FakeService service, Node node, string parameters, Func<NodeContext, Task<T>> ask)
    {
        var catalog = new NodeCatalog([node]);
        var names = string.Join(',', service.Credentials.Keys.Select(type => $"{type}: {{name: 'Mine'}}"));
        var stored = service.Credentials.Select(each => $"{{type: '{each.Key}', name: 'Mine', data: {each.Value}}}");
        var definition = Workflow.OfOneNode(
            "Node", node.Description.Type, 1, Literal(parameters), Literal($"{{{names}}}").AsObject());
        using var workflow = new CompiledWorkflow(definition, catalog);
        using var http = new HttpMessageInvoker(new Forwarder(service));
        var host = new CredentialFile(Literal($"[{string.Join(',', stored)}]"), catalog, _ => { })
            .Equip(new WorkflowHost { Http = http });
        return await ask(DetachedContext.Create(workflow, host, "Node", []));
    }

    private sealed class Forwarder(FakeService service) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken) => service.RespondAsync(request);
    }
}
