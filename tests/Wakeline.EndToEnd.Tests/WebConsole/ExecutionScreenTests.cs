using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class ExecutionScreenTests(Services services, Chromium chromium) : InBrowser(services, chromium)
{
    private ILocator Graph => Page.Named(AriaRole.Region, "Graph");

    [Fact]
    public async Task A_failed_run_says_why_and_its_retry_is_followed_to_the_end()
    {
        var isDown = true;
        await using var outside = await Receiver.StartAsync(
            _ => isDown ? Results.Json(new { reason = Markup }, statusCode: 503) : Results.Json(new { }));
        var flow = await Api.PublishAsync(Flow.Manual()
            .Code("Orders", "return Array.from({length: 130}, (_, n) => ({order: `no-${n + 1}`, note: $json.note}));")
            .Post("Bill", outside.Url, settings: new { executeOnce = true })
            .AwaitCallback("Approval"));
        await Api.RunAsync(await Api.PublishAsync(Flow.Manual()));
        var failed = await Api.RunAsync(flow, new { note = Markup });

        await OpenAsync("executions");
        await Expect(Page.Row("Succeeded")).ToHaveCountAsync(1);
        await Page.Field("Until").FillAsync("2001-02-03T04:05");
        await Expect(Page.Heading("No execution matches")).ToBeVisibleAsync();
        await Page.Link("Show all").ClickAsync();
        await Expect(Page.Field("Until")).ToHaveValueAsync("");
        await Page.Field("Status").SelectOptionAsync("error");
        await Expect(Page.Row("Succeeded")).ToHaveCountAsync(0);
        await IsAccessibleAsync();
        await Page.Row("503").GetByRole(AriaRole.Link).ClickAsync();

        var bill = Page.Named(AriaRole.Region, "Bill");
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Failed at “Bill”");
        await Expect(bill).ToContainTextAsync("<b>bold</b>");
        await IsAccessibleAsync();
        await Graph.GetByLabel("Orders: Succeeded, 130 items").PressAsync("Enter");
        var orders = Page.Named(AriaRole.Region, "Orders");
        await Expect(orders.Row("no-25")).ToContainTextAsync(Markup);
        foreach (var last in new[] { "no-50", "no-75", "no-100", "no-125" })
        {
            await orders.Button("Next").ClickAsync();
            await Expect(orders.Row(last)).ToBeVisibleAsync();
        }

        isDown = false;
        await Page.Button("Retry").ClickAsync();
        await IsAccessibleAsync();
        await Dialog.Button("Retry").ClickAsync();
        await Expect(Page.Link($"Execution {failed.Id}")).ToBeVisibleAsync();
        var resumeUrl = await Page.GetByText("/webhook-waiting/").InnerTextAsync();
        (await Api.CallBackAsync(resumeUrl, new { })).Is(200);
        await Expect(Graph.GetByLabel("Approval: Succeeded, 1 item")).ToBeVisibleAsync();
        Assert.Equal(2, outside.Requests.Length);
    }

    [Fact]
    public async Task A_reader_follows_a_waiting_child_without_its_data_and_an_admin_stops_and_deletes_the_parent()
    {
        var child = await Api.PublishAsync(Flow.Called().AwaitCallback("Approval"));
        var parent = await Api.PublishAsync(Flow.Manual().Call("Call", child));
        var run = await Api.StartAsync(parent, new { token = "hush" });
        await Api.ExecutionsAsync(child, "waiting", 1);

        await OpenAsync($"executions/{run.Id}", (await Server.MakeKeyAsync("read-only")).Secret);
        await Page.Named(AriaRole.Region, "Sub-workflows").Row("Waiting").GetByRole(AriaRole.Link).ClickAsync();
        await Expect(Page.GetByText("“Approval” waits for a callback.")).ToBeVisibleAsync();
        await Graph.GetByLabel("Start: Succeeded, 1 item").ClickAsync();
        await Expect(Page.GetByText("Only a key that may edit this workflow")).ToBeVisibleAsync();
        await Expect(Page.GetByText("-waiting/").Or(Page.GetByText("hush"))).ToHaveCountAsync(0);
        await Expect(Page.Button("Stop")).ToHaveCountAsync(0);
        await IsAccessibleAsync();

        await OpenAsync($"executions/{run.Id}");
        await Page.Button("Stop").ClickAsync();
        await Dialog.Button("Stop").ClickAsync();
        await Expect(Page.Row("Cancelled")).ToBeVisibleAsync();
        await Page.Button("Delete").ClickAsync();
        await Dialog.Button("Delete").ClickAsync();
        await Expect(Page.Heading("Executions")).ToBeVisibleAsync();
        (await Api.GetAsync($"executions/{run.Id}")).IsProblem(404, "not_found");
    }
}
