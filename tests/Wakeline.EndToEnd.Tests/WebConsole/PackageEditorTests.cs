using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public partial class PackageEditorTests(Services services, Chromium chromium, Lamps lamps)
    : InNodeDialog(services, chromium, lamps)
{
    private readonly ConcurrentQueue<string> _said = new();

    private ILocator Framed => Dialog.Locator("iframe").ContentFrame.Locator("body");

    [Fact]
    public async Task Markup_sets_parameters_on_the_node_and_neither_loads_nor_runs_nor_covers_anything()
    {
        var flow = await OpenLampsAsync();
        var (desk, hall) = (Box("Desk"), Box("Hall"));
        await Expect(desk.Field("Room")).ToHaveValueAsync(Markup);
        await Expect(desk.GetByTitle("Where the lamp is.")).ToContainTextAsync("Room");
        await Expect(desk.Field("blinks")).ToBeHiddenAsync();
        await Expect(hall.Field("blinks")).ToBeVisibleAsync();
        await Expect(desk.Field("level")).ToBeHiddenAsync();
        await Expect(desk.GetByAltText("Dot")).ToHaveJSPropertyAsync("naturalWidth", 12);
        await Expect(desk.GetByText("Lit")).ToHaveCSSAsync("letter-spacing", "2px");
        await Expect(desk.GetByText("Lit")).ToHaveCSSAsync("background-image", Embedded());
        await Expect(desk.Locator("script, iframe, form, [popover], [onerror]")).ToHaveCountAsync(0);

        // A click goes through only if nothing lies over its target.
        await desk.Locator(".node-icon").ClickAsync();
        await Expect(desk.Field("level")).ToHaveValueAsync("40");
        await Expect(desk.Field("Code")).ToBeEmptyAsync();
        await desk.Field("level").FillAsync("75");
        await desk.Field("level").PressAsync("Backspace");
        await desk.Field("tint").SelectOptionAsync("Cold");
        await desk.Field("Room").FillAsync("study");
        await hall.Field("blinks").CheckAsync();
        await IsAccessibleAsync();

        var nodes = (await SaveAsync(flow))["nodes"]!;
        AreSame("""{"room": "study", "code": "hunter2", "level": 7, "tint": 65}""", nodes[0]!["parameters"]);
        AreSame("""{"blinks": true}""", nodes[1]!["parameters"]);
        Assert.Empty(_said);
        Assert.Empty(Service.Requests);
    }

    [Fact]
    public async Task A_script_gets_its_hooks_in_a_frame_from_which_it_reaches_neither_the_key_nor_the_network()
    {
        var flow = await OpenLampsAsync();
        await OpenNodeAsync("Desk");
        await HeardAsync($"prepare Desk {Markup} undefined");
        await Dialog.Field("Room").FillAsync("attic");
        await HeardAsync("change attic");
        await ShowTabAsync("Editor");
        await Expect(Framed.GetByText("Where the lamp is.")).ToBeVisibleAsync();
        await HeardAsync("resize wide");
        await Page.SetViewportSizeAsync(420, 800);
        await HeardAsync("resize narrow");
        await Page.SetViewportSizeAsync(1440, 900);
        await Framed.Field("Room").FillAsync("cellar");
        await Framed.Field("Preset").FillAsync("loud");
        await Dialog.Button("Apply").ClickAsync();
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToHaveTextAsync("There is no preset <b>loud</b>.");
        await IsAccessibleAsync();
        await Framed.Field("Preset").FillAsync("bright");

        // Only the frame is heard, and not whoever else posts to the page.
        await Page.EvaluateAsync("postMessage({kind: 'set', path: 'forged', json: '1'}, '*')");
        await ApplyAsync();

        await OpenNodeAsync("Hall");
        await HeardAsync("prepare Hall  undefined");
        await Dialog.Button("Cancel").ClickAsync();
        await HeardAsync("cancel");
        await Expect(Dialog).ToBeHiddenAsync();
        await OpenNodeAsync("Hall");
        await HeardAsync("prepare Hall  undefined");
        await Dialog.Button("Delete node").ClickAsync();
        await HeardAsync("delete");
        await Expect(Box("Hall")).ToBeHiddenAsync();
        var node = Assert.Single((await SaveAsync(flow))["nodes"]!.AsArray());
        AreSame("""{"room": "cellar", "code": "hunter2", "level": 100}""", node!["parameters"]);
        Assert.Empty(TakeFaults());

        await OpenNodeAsync("Desk");
        await HeardAsync("prepare Desk cellar undefined");
        Assert.Equal(["nothing"], await Framed.EvaluateAsync<string[]>("() => escapes()"));
        foreach (var address in new[] { Service.Url, $"{Server.Url}healthz" })
        {
            var refusal = Page.WaitForConsoleMessageAsync(new() { Predicate = one => one.Text.Contains("frame-src") });
            await Framed.EvaluateAsync("(_, address) => void setTimeout(() => (location = address))", address);
            await refusal;
            await ShowTabAsync("Editor");
            await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("tried to open another page");
            await Dialog.Button("Cancel").ClickAsync();
            await OpenNodeAsync("Desk");
            await HeardAsync("prepare Desk cellar undefined");
        }

        Assert.Empty(Service.Requests);
        Assert.Contains(TakeFaults(), fault => fault.Contains("/api/v1/whoami"));
    }

    [GeneratedRegex("""^url\("data:image/svg""")]
    private static partial Regex Embedded();

    private async Task<Flow> OpenLampsAsync()
    {
        var flow = new Flow().Then("Desk", Lamps.Type, 2, new { room = Markup, code = "hunter2" })
            .Then("Hall", Lamps.Type, 2);
        var file = flow.ToJson();
        file["nodes"]![1]!["position"] = new JsonArray(300, 0);
        (await Api.PostAsync("workflows", file)).Is(200);
        Page.Console += (_, message) =>
        {
            if (message.Text.Split("lamp: ", 2) is ["", var text])
            {
                _said.Enqueue(text);
            }
        };
        await OpenAsync($"workflows/{flow.Id}");
        return flow;
    }

    /// <summary>Waits for the script to say this, and forgets it and what came before.</summary>
    private Task HeardAsync(string text) => EventuallyAsync(() =>
    {
        Assert.Contains(text, _said);
        while (_said.TryDequeue(out var first) && first != text)
        {
        }

        return Task.CompletedTask;
    });
}
