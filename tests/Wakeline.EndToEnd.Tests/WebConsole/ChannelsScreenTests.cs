using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class ChannelsScreenTests(Services services, Chromium chromium) : InBrowser(services, chromium)
{
    private const string Name = "odd %41?#.name";

    private static readonly string InPath = Uri.EscapeDataString(Name);

    [Fact]
    public async Task A_command_is_sent_retried_and_cancelled_and_settings_lose_nothing()
    {
        await OpenAsync("channels");
        await Expect(Page.Heading("There are no channels yet")).ToBeVisibleAsync();
        await Page.Button("Send a command").ClickAsync();
        await Dialog.Field("Channel").FillAsync(Name);
        await Dialog.Field("Command").FillAsync(Markup);
        await Dialog.Field("Unit of “Timeout”").SelectOptionAsync("hours");
        await IsAccessibleAsync();
        await Dialog.Button("Send").ClickAsync();

        var claimed = await Api.ClaimOneAsync(InPath);
        Assert.Equal((Markup, 3600), (claimed.Text("command"), claimed.Number("timeoutSeconds")));
        await Api.ReportAsync(claimed, new { error = Markup });
        await Expect(Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync(Markup);
        await IsAccessibleAsync();

        await Page.Link(Name).First.ClickAsync();
        await Page.Button("Failed").ClickAsync();
        await Page.ReloadAsync();
        await Page.Row("Failed").Button("Retry").ClickAsync();
        await Expect(Page.Heading("No command is in this state")).ToBeVisibleAsync();
        await Page.Button("All").ClickAsync();
        await Page.Row("Retrying").Button("Cancel command").ClickAsync();
        await Dialog.Button("Cancel command").ClickAsync();
        await Expect(Page.Row("Cancelled")).ToBeVisibleAsync();
        await IsAccessibleAsync();

        await using var receiver = await Receiver.AcceptingAsync();
        var handler = new { type = "webhook", url = receiver.Url, headers = new { Token = "secret" } };
        await Api.ConfigureAsync(InPath, new { handler, commandGuard = false });
        await Expect(Page.Locator("main")).ToContainTextAsync(receiver.Url);
        await Page.Button("Settings").ClickAsync();
        await Dialog.Button("Add header").ClickAsync();
        await Dialog.Field("Name of header 2").FillAsync("Team");
        await Dialog.Field("Value of header 2").FillAsync("blue");
        await Dialog.Field("Most at once").FillAsync("3");
        await IsAccessibleAsync();

        // Someone else changes another setting while the form is open.
        await Api.ConfigureAsync(InPath, new { handler, commandGuard = false, ratePerSecond = 7 });
        await Dialog.Button("Save").ClickAsync();
        await Page.Button("Pause").ClickAsync();
        await Expect(Page.Button("Resume")).ToBeVisibleAsync();
        var saved = await Api.ReadAsync($"channels/{InPath}");
        string[] settings =
            ["handler.headers.Token", "handler.headers.Team", "concurrency", "ratePerSecond", "commandGuard", "paused"];
        Assert.Equal(["secret", "blue", "3", "7", "false", "true"], settings.Select(saved.Text));

        await Page.Link("Channels").First.ClickAsync();
        await Page.Button("Set up a channel").ClickAsync();
        await Dialog.Field("Channel").FillAsync(Name);
        await Dialog.Field("Handled by").SelectOptionAsync("curl");
        await Dialog.Button("Save").ClickAsync();
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("is set up already");
        await Dialog.Field("Channel").FillAsync("fetch");
        await Dialog.Button("Save").ClickAsync();
        await Expect(Page.Heading("fetch")).ToBeVisibleAsync();
        Assert.Equal("curl", (await Api.ReadAsync("channels/fetch")).Text("handler.type"));

        await OpenAsync("channels", (await Server.MakeKeyAsync("readOnly")).Secret);
        await Expect(Page.Row(Name)).ToContainTextAsync("Paused");
        await Expect(Page.Locator("main").GetByRole(AriaRole.Button)).ToHaveCountAsync(0);
        await IsAccessibleAsync();
    }
}
