using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class TimersScreenTests(Services services, Chromium chromium) : InBrowser(services, chromium)
{
    [Fact]
    public async Task A_timer_is_set_fired_paused_and_cancelled()
    {
        const string Owner = "100%41 & co";

        var flow = await Api.PublishAsync(Flow.Called());
        await OpenAsync("timers");
        await Expect(Page.Heading("Nobody is asleep")).ToBeVisibleAsync();
        await Page.Button("New timer").ClickAsync();
        await Dialog.Field("Owner").FillAsync(Owner);
        await Dialog.Field("Name").FillAsync("new year");
        await Dialog.Field("Prompt").FillAsync(Markup);
        await Dialog.Field("When").SelectOptionAsync("cron");
        await Dialog.Field("Time zone").FillAsync("Asia/Tokyo");
        await Dialog.Field("Delivered to").SelectOptionAsync("workflow");
        await Dialog.Field("Workflow").SelectOptionAsync(flow.Id);
        await Dialog.Field("Cron expression").FillAsync("0 25 1 1 *");
        await Dialog.Button("Set timer").ClickAsync();
        await Expect(Dialog.Field("Cron expression")).ToHaveAttributeAsync("aria-invalid", "true");
        await IsAccessibleAsync();

        await Dialog.Field("Cron expression").FillAsync("0 10 1 1 *");
        await Dialog.Button("Set timer").ClickAsync();
        await Expect(Page.Named(AriaRole.Region, "Prompt")).ToContainTextAsync(Markup);
        var firings = Page.Named(AriaRole.Region, "Next firings").GetByRole(AriaRole.Listitem);
        await Expect(firings).ToHaveCountAsync(3);
        await Expect(firings.Last).ToContainTextAsync("1:00:00 AM UTC");

        await Page.Button("Fire now").ClickAsync();
        var run = Assert.Single(await Api.ExecutionsAsync(flow, "success", 1));
        await Expect(Page.Row("Completed").Link($"Execution #{run.Id}")).ToBeVisibleAsync();
        await IsAccessibleAsync();

        await Api.SetTimerAsync(Make.Channel("inbox"), new { owner = "100A & co", name = "other", interval = 9000 });
        await Page.Link(Owner).ClickAsync();
        var row = Page.Row("new year");
        await Expect(row).ToContainTextAsync("At 10:00 AM, on day 1 of the month, only in January (Asia/Tokyo)");
        await Expect(Page.Row("other")).ToHaveCountAsync(0);
        await row.Button("Pause").ClickAsync();
        await Expect(row).ToContainTextAsync("Paused");
        await row.Button("Resume").ClickAsync();
        await Expect(row.Locator("time")).ToContainTextAsync("in ");
        await IsAccessibleAsync();

        await row.Button("Cancel timer").ClickAsync();
        await Dialog.Button("Cancel timer").ClickAsync();
        await Expect(Page.Heading("No timer matches")).ToBeVisibleAsync();
        Assert.Equal(Markup, Assert.Single(await Api.ListAsync("timers?state=cancelled")).Text("prompt"));

        await OpenAsync("timers", (await Server.MakeKeyAsync("readOnly")).Secret);
        await Expect(Page.Row("other")).ToContainTextAsync("in 2 hr");
        await Expect(Page.Locator("main").GetByRole(AriaRole.Button)).ToHaveCountAsync(0);

        var agent = await Server.MakeKeyAsync("agent");
        await OpenAsync("timers", agent.Secret);
        await Page.Button("New timer").ClickAsync();
        await Dialog.Field("Name").FillAsync("own");
        await Dialog.Field("Prompt").FillAsync("Look again.");
        await Dialog.Button("Set timer").ClickAsync();
        await Expect(Page.Heading("own")).ToBeVisibleAsync();
        var own = Assert.Single(await agent.Api.ListAsync("timers"));
        Assert.Equal(agent.Inbox, own.Text("target.channel"));
        Assert.Equal(20, Math.Round((own.Time("nextAt") - own.Time("createdAt")).TotalMinutes));
    }
}
