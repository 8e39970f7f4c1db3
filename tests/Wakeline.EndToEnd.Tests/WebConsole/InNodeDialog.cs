using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

/// <summary>Tests that set nodes up in the editor, on a server that has the package of lamps.</summary>
public abstract class InNodeDialog(Services services, Chromium chromium, Lamps lamps)
    : InBrowser(services, chromium), IClassFixture<Lamps>
{
    protected override string[] Settings => [lamps.Setting];

    private protected Receiver Service => lamps.Service;

    protected ILocator Box(string node) => Page.GetByTestId($"rf__node-{node}");

    protected Task OpenNodeAsync(string node) => Box(node).PressAsync("Enter");

    protected Task ShowTabAsync(string name) => Dialog.Named(AriaRole.Tab, name).ClickAsync();

    protected async Task ApplyAsync()
    {
        await Dialog.Button("Apply").ClickAsync();
        await Expect(Dialog).ToBeHiddenAsync();
    }

    /// <summary>Saves the workflow, and gives it as the server then has it.</summary>
    private protected async Task<JsonNode> SaveAsync(Flow flow)
    {
        await Page.RunAndWaitForResponseAsync(
            () => Page.Button("Save").ClickAsync(),
            reply => reply.Request.Method != "GET" && reply.Url.Contains(flow.Id));
        return await Api.ReadAsync($"workflows/{flow.Id}");
    }

    private protected static void AreSame(string expected, JsonNode? actual) =>
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), actual), actual?.ToJsonString());
}
