using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class OverviewScreenTests(Services services, Chromium chromium) : InBrowser(services, chromium)
{
    [Fact]
    public async Task The_landing_page_shows_new_work_by_itself_and_what_needs_a_look()
    {
        await Api.SetTimerAsync(Make.Channel("inbox"), new { owner = "ann", prompt = Markup, interval = 9000 });
        await Api.RunAsync(await Api.PublishAsync(Flow.Called().Code("Break", "throw new Error('No paper')")));
        await Api.SendBatchAsync("stuck", 3);
        await Page.Clock.InstallAsync();
        await OpenAsync("");
        await Expect(Page.Named(AriaRole.Region, "Next to wake")).ToContainTextAsync(Markup);
        await Expect(Page.Named(AriaRole.Region, "Latest failed executions")).ToContainTextAsync("No paper");

        // A real sample would take up to 13 seconds to show.
        await Expect(Page.Named(AriaRole.Region, "Throughput").Locator("canvas")).ToBeVisibleAsync();
        await Server.Database.ExecuteAsync(
            """
            INSERT INTO wakeline_samples (at, commands_completed, commands_failed)
            VALUES (now() - interval '9 min', 1200, 0), (now() - interval '8 min', 34, 19)
            """);
        await Page.Clock.FastForwardAsync(5000);
        var throughput = "Commands completed: 1,234 in all. Executions succeeded: 0 in all.";
        await Expect(Page.Named(AriaRole.Img, throughput)).ToBeVisibleAsync();
        await Expect(Page.GetByText("1.5% of those ended")).ToBeVisibleAsync();
        await Expect(Page.Named(AriaRole.Region, "Waiting longest")).ToContainTextAsync("3 waiting, 0 processing");
        await IsAccessibleAsync();

        await Page.Button("1 day").ClickAsync();
        await Page.Button("Show as a table").ClickAsync();
        await Page.ReloadAsync();
        await Expect(Page.Named(AriaRole.Table, "In steps of 4 min").GetByRole(AriaRole.Row)).ToHaveCountAsync(13);
        await Page.Link("stuck").ClickAsync();
        await Expect(Page.Heading("stuck")).ToBeVisibleAsync();
    }
}
