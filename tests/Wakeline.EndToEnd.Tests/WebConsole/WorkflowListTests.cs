using System.Text;
using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class WorkflowListTests(Services services, Chromium chromium) : InBrowser(services, chromium)
{
    private const string Orders = """
        {
          "id": "orders", "name": "Bestellungen für Köln",
          "nodes": [
            {"name": "Start", "type": "n8n-nodes-base.manualTrigger", "typeVersion": 1, "position": [0, 0.5]},
            {"id": "n2", "name": "Ledger", "type": "n8n-nodes-acme.ledger", "typeVersion": 7.1, "position": [220, 0],
             "parameters": {"account": 12345678901234567890123, "rate": 0.30000000000000004, "none": null},
             "credentials": {"acmeApi": {"id": "7", "name": "Books"}}, "fromTheFuture": {"list": []}},
            {"name": "Note", "type": "n8n-nodes-base.stickyNote", "typeVersion": 1, "position": [0, -200],
             "parameters": {"content": "## Hello <img src=x alt=planted>"}}
          ],
          "connections": {
            "Start": {"main": [[{"node": "Ledger", "type": "main", "index": 0}]]}, "Ledger": {"main": [[], null]}
          },
          "pinData": {"Start": [{"json": {"id": 9007199254740993}, "pairedItem": {"item": 0}}]},
          "settings": {"executionOrder": "v1", "unheardOf": true},
          "staticData": {"global": {"seen": 3}},
          "meta": {"instanceId": "abc"},
          "tags": [{"name": "sales"}],
          "alsoUnheardOf": [1, {"a": "b"}]
        }
        """;

    [Fact]
    public async Task A_file_is_imported_edited_and_exported_with_nothing_lost()
    {
        await OpenAsync("workflows");
        await Expect(Page.Heading("There are no workflows yet")).ToBeVisibleAsync();
        await Page.Button("Import").ClickAsync();
        byte[] utf16 = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Orders)];
        await Dialog.Locator("input[type=file]")
            .SetInputFilesAsync(new FilePayload { Name = "orders.json", MimeType = "text/plain", Buffer = utf16 });
        await Expect(Dialog).ToContainTextAsync("n8n-nodes-acme.ledger is not implemented");
        await IsAccessibleAsync();
        await Dialog.Button("Import").ClickAsync();

        var expected = JsonNode.Parse(Orders)!.AsObject();
        await Expect(Page.Heading("Hello")).ToBeVisibleAsync();
        await Expect(Page.GetByAltText("planted")).ToHaveCountAsync(0);
        await ExportsAsync(expected);

        await Page.GetByRole(AriaRole.Switch).ClickAsync();
        await Expect(Dialog).ToContainTextAsync("n8n-nodes-acme.ledger is not implemented");
        await Page.Keyboard.PressAsync("Escape");
        await Page.Named(AriaRole.Group, "Ledger: 1 error").PressAsync("d");
        expected["nodes"]![1]!["disabled"] = true;
        await ExportsAsync(expected);
        await Page.Keyboard.PressAsync("Control+s");
        await Expect(Page.GetByText("Saved", new() { Exact = true })).ToBeVisibleAsync();
        await ExportsAsync(expected);

        await Page.GetByRole(AriaRole.Main).Link("Workflows").ClickAsync();
        await Page.Button("Import").ClickAsync();
        await Dialog.Field("Or paste JSON").FillAsync($"[{Orders}, {Orders.Replace("Köln", "Bonn")}]");
        await Expect(Dialog.Field("Replace “Bestellungen für Köln”")).ToHaveCountAsync(2);
        await Dialog.Button("Import").ClickAsync();
        await Page.Row("Bonn").Button("Duplicate").ClickAsync();
        await Page.Field("Search").FillAsync("bonn");
        await Expect(Page.Row("Bestellungen")).ToHaveCountAsync(2);
        await IsAccessibleAsync();
        await Page.Row("Bonn (copy)").Button("Delete").ClickAsync();
        await Dialog.Button("Delete").ClickAsync();
        await Expect(Page.Row("Bestellungen")).ToHaveCountAsync(1);
        Assert.Equal(3, (await Api.ListAsync("workflows")).Length);
    }

    /// <summary>Apart from what is the server's to say: the version, whether it is active, and the tags' ids.</summary>
    private async Task ExportsAsync(JsonObject expected)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Page.Button("Export").ClickAsync());
        var file = JsonNode.Parse(await File.ReadAllTextAsync(await download.PathAsync()))!.AsObject();
        Assert.True(file.Remove("versionId") && file.Remove("active"));
        var tag = Assert.Single(file["tags"]!.AsArray())!.Text("name");
        file["tags"] = new JsonArray(new JsonObject { ["name"] = tag });
        Assert.True(JsonNode.DeepEquals(expected, file), file.ToJsonString());
    }
}
