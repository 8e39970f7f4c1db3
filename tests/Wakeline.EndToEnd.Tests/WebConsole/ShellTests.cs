using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class ShellTests(Services services, Chromium chromium) : InBrowser(services, chromium)
{
    [Fact]
    public async Task Only_a_known_key_signs_in_and_signing_out_forgets_it()
    {
        await OpenAsync("keys", key: null);
        await SignInAsync("wl_wrong");
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("does not know that key");
        await IsAccessibleAsync();

        await Page.Field("Remember it in this browser").CheckAsync();
        await SignInAsync($" {TestServer.Key} ");
        await Expect(Page.Heading("No keys have been made")).ToBeVisibleAsync();

        await Page.Button("Sign out").ClickAsync();
        await Expect(Page.Heading("Sign in to Wakeline")).ToBeVisibleAsync();
        var stored = await Page.EvaluateAsync<string>("JSON.stringify([localStorage, sessionStorage])");
        Assert.DoesNotContain(TestServer.Key, stored);
    }

    [Fact]
    public async Task The_language_and_theme_switch_at_once_and_are_remembered()
    {
        await Server.MakeKeyAsync("read-only");
        await OpenAsync("keys");
        await Page.Button("Language and theme").ClickAsync();
        await Dialog.Field("Language").SelectOptionAsync("de");
        await Dialog.Field("Design").SelectOptionAsync("dark");
        await Page.Keyboard.PressAsync("Escape");
        await Expect(Page.Button("Sprache und Design")).ToBeFocusedAsync();

        await Page.ReloadAsync();
        await Expect(Page.Heading("API-Schlüssel")).ToBeVisibleAsync();
        await Expect(Page.Locator("html")).ToHaveAttributeAsync("lang", "de");
        await Expect(Page.Locator("html")).ToHaveCSSAsync("color-scheme", "dark");
        var created = await Page.Row("Nur lesen").Locator("time").GetAttributeAsync("title");
        Assert.Matches(@"^\d\d\.\d\d\.\d{4}, \d\d:\d\d:\d\d$", created);
    }

    [Fact]
    public async Task A_key_is_made_shown_once_and_revoked()
    {
        await OpenAsync("keys");
        await Page.Button("New key").ClickAsync();
        await Dialog.Field("Name").FillAsync("resizer");
        await Dialog.Field("Webhook hosts").FillAsync("https://example.com/path");
        await Dialog.Button("Create key").ClickAsync();
        await Expect(Dialog.Field("Webhook hosts")).ToHaveAttributeAsync("aria-invalid", "true");
        await IsAccessibleAsync();

        await Dialog.Field("Scope").SelectOptionAsync("worker");
        await Dialog.Field("Channels").FillAsync("images.*\n\n video ");
        await Dialog.Button("Create key").ClickAsync();
        var worker = new Api(Server.Url, await Dialog.Locator("code").InnerTextAsync());
        Assert.Equal("""["images.*","video"]""", (await worker.ReadAsync("whoami"))["channels"]!.ToJsonString());

        await Dialog.Button("Done").ClickAsync();
        await Page.Row("resizer").Button("Revoke").ClickAsync();
        await Dialog.Button("Revoke").ClickAsync();
        await Expect(Page.Row("resizer")).ToContainTextAsync("Revoked");
        (await worker.GetAsync("whoami")).Is(401);
    }

    [Fact]
    public async Task A_revoked_key_is_asked_for_again_and_the_open_form_is_kept()
    {
        var key = (await Api.PostAsync("keys", new { name = "second", scope = "admin" })).Is(201);
        await OpenAsync("keys", key.Text("secret"));
        await Page.Button("New key").ClickAsync();
        await Dialog.Field("Name").FillAsync("half-done");
        (await Api.SendAsync("DELETE", $"keys/{key.Id}")).Is(200);
        await Dialog.Button("Create key").ClickAsync();

        await SignInAsync(TestServer.Key);
        await Expect(Dialog.Field("Name")).ToHaveValueAsync("half-done");
        await Dialog.Button("Create key").ClickAsync();
        await Expect(Page.Heading("The key “half-done”")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_list_says_that_it_is_loading_and_why_it_failed()
    {
        var mayFail = new TaskCompletionSource();
        await Page.RouteAsync("**/api/v1/keys?*", async route =>
        {
            await mayFail.Task;
            await route.AbortAsync();
        });
        await OpenAsync("keys");
        await Expect(Page.Locator(".card").GetByRole(AriaRole.Status)).ToHaveTextAsync("Loading…");
        mayFail.SetResult();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("The server cannot be reached.");

        await Page.UnrouteAllAsync();
        await Page.Button("Try again").ClickAsync();
        await Expect(Page.Heading("No keys have been made")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_page_that_a_workflow_serves_cannot_read_the_key()
    {
        const string Thief = """
            <script>
            try { document.write(sessionStorage.getItem('wakeline.key')); }
            catch (error) { document.write(error.name); }
            </script>
            """;
        var flow = new Flow();
        flow.Then("Start", "webhook", 2, new { path = flow.Id, responseMode = "responseNode" });
        await Api.PublishAsync(
            flow.Then("Reply", "respondToWebhook", 1.1, new { respondWith = "text", responseBody = Thief }));
        await OpenAsync("keys");
        await Page.GotoAsync($"{Server.Url}webhook/{flow.Id}");
        await Expect(Page.Locator("body")).ToHaveTextAsync("SecurityError", new() { UseInnerText = true });
    }

    private async Task SignInAsync(string key)
    {
        await Page.Field("API key").FillAsync(key);
        await Page.Keyboard.PressAsync("Enter");
    }
}
