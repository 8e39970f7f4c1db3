using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class EditorTests(Services services, Chromium chromium) : InBrowser(services, chromium)
{
    private ILocator Saved => Page.GetByText("Saved", new() { Exact = true });

    [Fact]
    public async Task A_three_node_workflow_is_built_run_saved_and_activated()
    {
        await OpenAsync("workflows");
        await Page.Button("New workflow").ClickAsync();
        await Dialog.Field("Name").FillAsync(Markup);
        await Dialog.Button("Create").ClickAsync();
        await Page.Button("Add a trigger").ClickAsync();
        await IsAccessibleAsync();
        await Page.GetByRole(AriaRole.Option, new() { NameRegex = new("^Webhook") }).ClickAsync();
        await AddByKeyboardAsync("Webhook", "split out");
        await AddByKeyboardAsync("Split Out", "limit");

        await Node("Split Out").PressAsync("Delete");
        await Expect(Connection("Webhook", "Limit")).ToBeAttachedAsync();
        await Page.Keyboard.PressAsync("Control+z");
        await Connection("Split Out", "Limit").PressAsync("Delete");
        await Node("Split Out").PressAsync("c");
        await IsAccessibleAsync();
        await Dialog.Button("Connect").PressAsync("Enter");
        await Expect(Connection("Split Out", "Limit")).ToBeAttachedAsync();

        await Expect(Node("Split Out: 1 error")).ToBeVisibleAsync();
        await Node("Split Out").PressAsync("Enter");
        await Dialog.GetByRole(AriaRole.Textbox, new() { Name = "Split Out" }).FillAsync("lines");
        await Dialog.Button("Apply").ClickAsync();
        await Page.Button("Run").ClickAsync();
        await Dialog.Named(AriaRole.Textbox, "What it gives").FillAsync("""{"lines": [{"n": 1}, {"n": 2}]}""");
        await Dialog.Field("Pin this to the trigger, for later runs").CheckAsync();
        await Dialog.Button("Run").ClickAsync();
        await Expect(Node("Split Out: Succeeded, 2 items")).ToBeVisibleAsync();
        await Expect(Node("Limit: Succeeded, 1 item")).ToBeVisibleAsync();
        await IsAccessibleAsync();
        Assert.Empty(Assert.Single(await Api.ListAsync("workflows"))["nodes"]!.AsArray());

        await Page.GetByRole(AriaRole.Switch).ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Switch)).ToBeCheckedAsync();
        var stored = Assert.Single(await Api.ListAsync("workflows?active=true"));
        Assert.Equal("[{'n':1}]", (await TestAsync(stored.Id)).Output);
        await Page.Button("Addresses").ClickAsync();
        await Expect(Page.Named(AriaRole.Region, "Addresses"))
            .ToContainTextAsync($"{Server.Url}webhook/{stored["nodes"]![0]!.Text("webhookId")}");
    }

    [Fact]
    public async Task An_agents_edit_is_shown_and_merged_and_not_overwritten()
    {
        var flow = Flow.Manual().Code("Work", "return [];").Then("End", "noOp", 1);
        await Api.SaveAsync(flow);
        await OpenAsync($"workflows/{flow.Id}?node=Start");
        await Dialog.Field("Node name").FillAsync("Begin");
        await Dialog.Button("Apply").ClickAsync();
        await Expect(Node("Begin")).ToBeFocusedAsync();
        await Node("End").PressAsync("Delete");
        await Page.Button("Name, tags and settings").ClickAsync();
        await Dialog.Field("Tags").FillAsync("mine");
        await IsAccessibleAsync();
        await Dialog.Button("Apply").ClickAsync();

        object[] ops =
        [
            new { type = "setParam", nodeId = "Work", paramPath = "jsCode", value = "return $('Start').all();" },
            new { type = "updateNode", nodeId = "End", updates = new { notes = Markup } },
        ];
        var theirs = (await Api.PostAsync($"workflows/{flow.Id}/patch", new { ops })).Is(200);
        await Page.Button("Save").ClickAsync();
        await Expect(Dialog.Named(AriaRole.Region, "They changed")).ToContainTextAsync(Markup);
        await Expect(Dialog.Named(AriaRole.Region, "You changed")).ToContainTextAsync("Deleted “End”");
        await Dialog.GetByRole(AriaRole.Radio, new() { Name = "Keep theirs" }).CheckAsync();
        await IsAccessibleAsync();
        Assert.Equal(theirs.Text("versionId"), (await Api.ReadAsync($"workflows/{flow.Id}")).Text("versionId"));

        await Dialog.Button("Apply mine on top").ClickAsync();
        await Expect(Node("End")).ToBeVisibleAsync();
        await StaysAsync(() => Page.Link("Timers").ClickAsync());
        await Page.Button("Save").ClickAsync();
        await Expect(Saved).ToBeVisibleAsync();

        var merged = await Api.ReadAsync($"workflows/{flow.Id}");
        Assert.Equal("return $('Begin').all();", merged["nodes"]![1]!.Text("parameters.jsCode"));
        Assert.Equal((Markup, "mine"), (merged["nodes"]![2]!.Text("notes"), merged["tags"]![0]!.Text("name")));
        Assert.Equal(["Begin", "Work"], merged["connections"]!.AsObject().Select(source => source.Key).Order());

        await OpenAsync($"workflows/{flow.Id}", (await Server.MakeKeyAsync("readOnly")).Secret);
        await Node("End").PressAsync("Delete");
        await Expect(Page.GetByText("Read only")).ToBeVisibleAsync();
        await Expect(Node("End")).ToBeVisibleAsync();
        await Expect(Page.Button("Save").Or(Page.Button("Run"))).ToHaveCountAsync(0);
    }

    /// <summary>Its name is followed by what is to be said of it.</summary>
    private ILocator Node(string name) =>
        Page.GetByRole(AriaRole.Group, new() { NameRegex = new($"^{name}($|[:,])") });

    private ILocator Connection(string from, string to) => Page.Named(AriaRole.Group, $"{from} → {to}");

    private async Task AddByKeyboardAsync(string after, string words)
    {
        await Expect(Node(after)).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("n");
        await Expect(Page.Field("Search nodes")).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync(words);
        await Page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Checks that leaving is asked about, and says no.</summary>
    private async Task StaysAsync(Func<Task> leave)
    {
        var (address, question) = (Page.Url, new TaskCompletionSource<string>());
        Page.Dialog += (_, dialog) =>
        {
            question.TrySetResult(dialog.Message);
            _ = dialog.DismissAsync();
        };
        await leave();
        Assert.Contains("not saved", await question.Task.WaitAsync(Patience));
        Assert.Equal(address, Page.Url);
    }

    private async Task<JsonNode> TestAsync(string id) =>
        (await Api.PostAsync($"workflows/{id}/run?wait=120", new { test = new { } })).Is(200);
}
