using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Packages;

/// <summary>A server in German with two packages: one for a shop on loopback, and one that is too new.</summary>
public sealed class PackagedServer(Services services) : IAsyncLifetime
{
    private readonly DirectoryInfo _shelf = Directory.CreateTempSubdirectory("wakeline-test-");

    internal TestServer Server { get; private set; } = null!;

    internal Receiver Shop { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Shop = await Receiver.StartAsync(request => request.Headers.GetValueOrDefault("x-key") == "right"
            ? Results.Text($$"""[{"id": 1, "title": "At {{request.PathAndQuery}}"}, {"id": 2, "title": "Other"}]""")
            : Results.StatusCode(401));
        Write("future/wakeline-package.json", "{'name': 'future', 'version': '1.0.0', 'sdk': '^9.0.0'}");
        Write("shop/wakeline-package.json", """
            {'name': '@acme/shop', 'version': '2.1.0', 'sdk': '^1.0.0', 'icon': 'icon.svg',
             'nodes': ['order.json'], 'credentials': ['shopApi.json']}
            """);
        Write("shop/shopApi.json", """
            {'name': 'shopApi', 'properties': [{'name': 'key', 'type': 'string'}],
             'authenticate': {'type': 'generic', 'properties': {'headers': {'X-Key': '={{ $credentials.key }}'}}}}
            """);
        Write("shop/order.json", """
            {'name': 'order', 'description': 'Places orders.', 'version': [1, 2], 'credentials': [{'name': 'shopApi'}],
             'requestDefaults': {'baseURL': 'SHOP', 'url': '/orders'},
             'properties': [
               {'name': 'store', 'type': 'string', 'required': true},
               {'name': 'product', 'type': 'options', 'typeOptions': {'loadOptions': {'routing': {
                 'request': {'url': '=/stores/{{ $parameter.store }}'},
                 'output': {'postReceive': [{'type': 'setKeyValue', 'properties':
                   {'name': '={{ $responseItem.title }}', 'value': '={{ $responseItem.id }}'}}]}}}}}]}
            """.Replace("SHOP", Shop.Url));
        Write("shop/icon.svg", "<svg/>");
        Write("shop/translations/de/order.json", "{'header.displayName': 'Bestellung'}");
        Write("shop/translations/de/shopApi.json", "{'key.displayName': 'Schlüssel'}");
        Write("shop/translations/fr.json", "{'order': {'header': {'displayName': 'Commande'}}}");
        Write("shop/nodes/order/help.md", "Places orders.\n## Outputs\nThe order.");
        Write("shop/nodes/order/help.de.md", "Bestellt.");
        Write("shop/nodes/order/editor/index.htm", "<input>");
        Write("shop/nodes/order/editor/styles/my look.css", "input {}");
        File.CreateSymbolicLink(Path.Combine(_shelf.FullName, "shop/nodes/order/editor/link.md"), "../help.md");
        Server = await services.StartServerAsync($"WAKELINE_NODES={_shelf.FullName}", "N8N_DEFAULT_LOCALE=de-AT");
    }

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        await Shop.DisposeAsync();
        _shelf.Delete(recursive: true);
    }

    private void Write(string path, string text)
    {
        var file = new FileInfo(Path.Combine(_shelf.FullName, path));
        file.Directory!.Create();
        File.WriteAllText(file.FullName, text.Replace('\'', '"'));
    }
}
