using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class NodeDialogTests(Services services, Chromium chromium, Lamps lamps)
    : InNodeDialog(services, chromium, lamps)
{
    [Fact]
    public async Task An_expression_is_completed_and_previewed_and_the_node_is_run_pinned_and_renamed()
    {
        var flow = Flow.Manual()
            .Code("People", $"return ['Ada', `{Markup}`].map(name => ({{json: {{name}}}}));")
            .Then("Greet", "set", 3.4);
        await Api.SaveAsync(flow);
        await OpenAsync($"workflows/{flow.Id}?node=Greet");
        var (input, output) = (Dialog.Named(AriaRole.Region, "Input"), Dialog.Named(AriaRole.Region, "Output"));
        await Dialog.Button("Run up to here").ClickAsync();
        await Expect(input).ToContainTextAsync(Markup);

        await Dialog.Button("Add Field").ClickAsync();
        await Page.Keyboard.TypeAsync("greeting");
        await Dialog.Field("Value").PressSequentiallyAsync("Hi {{ $json.na");
        await Dialog.GetByRole(AriaRole.Option, new() { Name = "Ada" }).ClickAsync();
        await Page.Keyboard.TypeAsync(" }}");
        await Expect(Dialog.Field("Preview")).ToContainTextAsync("Hi Ada");
        await Dialog.Button("Preview the next item").ClickAsync();
        await Expect(Dialog.Field("Preview")).ToContainTextAsync($"Hi {Markup}");
        await IsAccessibleAsync();

        await Page.Keyboard.PressAsync("Escape");
        await Dialog.Button("Keep editing").ClickAsync();
        await Dialog.Button("Run up to here").ClickAsync();
        await Expect(output).ToContainTextAsync("Hi Ada");
        await output.Button("Pin").ClickAsync();
        await output.Button("Edit").ClickAsync();
        await Dialog.Field("Items").FillAsync("[1]");
        await Dialog.Button("Pin").ClickAsync();
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("a list of objects");
        await Dialog.Field("Items").FillAsync("""[{"id": 9007199254740993}]""");
        await Dialog.Button("Pin").ClickAsync();
        await Expect(output).ToContainTextAsync("9007199254740993");

        await ShowTabAsync("Settings");
        await Dialog.Field("Retry on failure").CheckAsync();
        await Dialog.Field("Tries").FillAsync("4");
        await Dialog.Field("Node name").FillAsync("People");
        await Dialog.Button("Apply").ClickAsync();
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToHaveTextAsync("Another node has this name.");
        await Dialog.Field("Node name").FillAsync("Hello");
        await ApplyAsync();
        await Expect(Box("Hello")).ToBeVisibleAsync();

        var saved = await SaveAsync(flow);
        var node = saved["nodes"]![2]!;
        Assert.Equal(("Hello", 4), (node.Text("name"), node.Number("maxTries")));
        Assert.Equal("=Hi {{ $json.name }}", node["parameters"]!["assignments"]!["assignments"]![0]!.Text("value"));
        AreSame("""{"Hello": [{"json": {"id": 9007199254740993}}]}""", saved["pinData"]);
    }

    [Fact]
    public async Task A_form_follows_its_description_and_keeps_what_that_does_not_know()
    {
        var given = new { code = "hunter2", old = new[] { Markup }, blinks = "no" };
        var flow = Flow.Manual().Then("Lamp", Lamps.Type, 1, given);
        await Api.SaveAsync(flow);
        await OpenAsync($"workflows/{flow.Id}?node=Lamp");
        await Expect(Dialog).ToContainTextAsync("deprecated. Use daylight.");
        await Expect(Dialog.Field("Room")).ToHaveAccessibleDescriptionAsync("This needs a value.");
        await Expect(Dialog.Field("Code")).ToHaveAttributeAsync("placeholder", "Set. Type to replace it");
        await Expect(Dialog.Field("Code")).ToBeEmptyAsync();
        await Expect(Dialog.Field("Socket").Or(Dialog.Field("Rate"))).ToHaveCountAsync(0);
        await Expect(Dialog).ToContainTextAsync("The choices could not be loaded");
        await Dialog.Field("Level").FillAsync("101");
        await Expect(Dialog.Field("Level")).ToHaveAccessibleDescriptionAsync("This may be at most 100.");
        await Dialog.Field("Level").FillAsync("99");
        await Dialog.Button("Use an expression for Level").ClickAsync();
        await Expect(Dialog.Field("Preview")).ToContainTextAsync("99");

        await Dialog.Field("Blinks").FillAsync("tru");
        await Dialog.Button("Apply").ClickAsync();
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("JSON that is not valid");
        await Dialog.Field("Blinks").FillAsync("true");
        await Expect(Dialog.Field("Rate")).ToBeVisibleAsync();
        await Expect(Dialog).ToContainTextAsync("Blinking wears it out.");

        await Dialog.Button("New credential").ClickAsync();
        await Dialog.Field("Name of the credential").FillAsync("Home");
        await Dialog.Field("Key").FillAsync("right");
        await Dialog.Button("Save").ClickAsync();
        await Dialog.Field("Room").FillAsync("hall");
        await ChooseAsync("Bulb", "", "First hall");
        await ChooseAsync("House", "elm", "First elm");
        await ChooseAsync("Add to Options", "da", "Days");
        await ChooseAsync("Days", "", "Friday");
        await ChooseAsync("Add to Options", "", "Tag");
        await Dialog.Field("Tag").FillAsync("UP");
        await Expect(Dialog.Field("Tag")).ToHaveAttributeAsync("aria-invalid", "true");
        foreach (var title in new[] { "a", "b", "c" })
        {
            await Dialog.Button("Add Entry").ClickAsync();
            await Page.Keyboard.TypeAsync(title);
        }

        await Dialog.Button("Move Entry 3 up").ClickAsync();
        await Dialog.Button("Remove Entry 1").ClickAsync();
        await Dialog.Field("Add to Options").ClickAsync();
        await IsAccessibleAsync();
        await Dialog.Button("Remove Tag").ClickAsync();
        await ShowTabAsync("Help");
        await Expect(Dialog.GetByText("The lamp's state.")).ToBeVisibleAsync();
        await ApplyAsync();

        var node = (await SaveAsync(flow))["nodes"]![1]!;
        Assert.Equal(Assert.Single(await Api.ListAsync("credentials")).Id, node.Text("credentials.lampApi.id"));
        AreSame(
            $$$"""
            {"code": "hunter2", "old": [{{{JsonValue.Create(Markup).ToJsonString()}}}], "blinks": true,
             "level": "={{ 99 }}", "room": "hall", "bulb": "first", "options": {"days": ["friday"]},
             "house": {"__rl": true, "mode": "list", "value": "first", "cachedResultName": "First elm"},
             "scenes": {"values": [{"title": "c"}, {"title": "b"}]}}
            """,
            node["parameters"]);
    }

    [Fact]
    public async Task Every_type_opens_and_is_applied_without_a_change_and_an_unknown_one_is_edited_as_json()
    {
        var types = (await Api.ListAsync("nodes")).Where(type => type["editorUrl"] is null).ToList();
        var flow = new Flow().Then("Unknown", "acme.gone", 1, new { size = 1 });
        types.ForEach(type => flow.From(null).Then(
            type.Text("type"), type.Text("type"), type["defaultVersion"]!.GetValue<double>(), new { kept = 1 }));
        await Api.SaveAsync(flow);
        await OpenAsync($"workflows/{flow.Id}?node=Unknown");
        await Expect(Dialog).ToContainTextAsync("This server cannot run the node.");
        await Dialog.Field("Parameters as JSON").FillAsync("""{"size": 2}""");
        await ApplyAsync();
        var before = await SaveAsync(flow);

        // Inside the page, since a round trip for each step of each type would take a minute.
        var opened = await Page.EvaluateAsync<int>(
            """
            async () => {
              const until = async (holds) => { while (!holds()) await new Promise((go) => setTimeout(go)); };
              const boxes = [...document.querySelectorAll('.react-flow__node:not([data-id=Unknown])')];
              for (const box of boxes) {
                box.dispatchEvent(new MouseEvent('dblclick', { bubbles: true }));
                await until(() => document.querySelector('dialog .parameter-kind, [role=alert] h2'));
                document.querySelector('.dialog-buttons [data-variant=primary]').click();
                await until(() => !document.querySelector('dialog'));
              }
              return boxes.length;
            }
            """).WaitAsync(Patience, TestContext.Current.CancellationToken);

        Assert.Equal(types.Count, opened);
        Assert.Equal(2, before["nodes"]![0]!.Number("parameters.size"));
        await Expect(Page.GetByText("Not saved")).ToBeHiddenAsync();
    }

    private async Task ChooseAsync(string field, string typed, string choice)
    {
        await Dialog.Field(field).ClickAsync();
        await Page.Keyboard.TypeAsync(typed);
        await Dialog.Named(AriaRole.Option, choice).ClickAsync();
    }
}
