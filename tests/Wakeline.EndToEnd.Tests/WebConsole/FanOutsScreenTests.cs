using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class FanOutsScreenTests(Services services, Chromium chromium) : InBrowser(services, chromium)
{
    [Fact]
    public async Task A_failed_child_shows_its_reason_and_is_retried()
    {
        var fanOut = await Api.StartFanOutAsync(Make.Channel("work"), 3, new { maxAttempts = 1 });
        await OpenAsync("fanouts");
        await Expect(Page.Row("Running")).ToContainTextAsync("0 of 3 completed");
        await IsAccessibleAsync();
        await Page.Link(fanOut.Id[^8..]).ClickAsync();
        await Expect(Page.Button("Waiting 3")).ToBeVisibleAsync();

        foreach (var child in await Api.ClaimAsync("work", max: 3))
        {
            await Api.ReportAsync(child, child.Text("command") == "1" ? new { error = Markup } : "done");
        }

        await Page.Button("Failed 1").ClickAsync();
        await Expect(Page.Row("Failed")).ToContainTextAsync(Markup);
        await Expect(Page.Row("Completed")).ToHaveCountAsync(0);
        var map = Page.Named(AriaRole.Slider, "Map of the children");
        await map.PressAsync("ArrowRight");
        await Expect(map).ToHaveAttributeAsync("aria-valuetext", "Child 1: Failed");
        await map.PressAsync("End");
        await map.PressAsync("Enter");
        await Expect(Page.Row("Completed").Link("2")).ToBeVisibleAsync();
        await Expect(Page.Row("Completed")).ToHaveCountAsync(1);
        await IsAccessibleAsync();

        await Page.Button("Retry 1 failed child").ClickAsync();
        var again = await Api.ClaimOneAsync("work");
        Assert.Equal("1", again.Text("command"));
        await Api.ReportAsync(again, "done");
        await Expect(Page.Button("Completed 3")).ToBeVisibleAsync();
        await Expect(Page.Locator("main")).ToContainTextAsync("3 of 3 completed");

        var large = await Api.StartFanOutAsync(Make.Channel("work"), 5000, new { maxParallel = 1 });
        await OpenAsync($"fanouts/{large.Id}");
        await Page.Button("Cancel fan-out").ClickAsync();
        await Dialog.Button("Cancel fan-out").ClickAsync();
        await Expect(Page.Button("Retry 5,000 unfinished children")).ToBeVisibleAsync();
        await map.PressAsync("End");
        await Expect(map).ToHaveAttributeAsync("aria-valuetext", "Children 4,998 to 4,999: Cancelled 2");
    }
}
