using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;
using Wakeline.EndToEnd.Tests.Credentials;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class CredentialScreenTests(Services services, Chromium chromium) : InBrowser(services, chromium)
{
    private const string Secret = "hunter2-hunter2";

    [Fact]
    public async Task A_credential_is_made_tested_changed_and_deleted_and_its_secret_never_comes_back()
    {
        await using var service = await Receiver.StartAsync(
            request => Results.StatusCode(request.Headers.GetValueOrDefault("x-key") == Secret ? 200 : 401));
        await OpenAsync("credentials");
        await Expect(Page.Heading("No credentials yet")).ToBeVisibleAsync();
        await Page.Button("New credential").First.ClickAsync();
        await Dialog.Field("Search types").FillAsync("header");
        await IsAccessibleAsync();
        await Page.Keyboard.PressAsync("Enter");
        await Dialog.Field("Name of the credential").FillAsync(Markup);
        await Dialog.Field("Name").FillAsync("X-Wrong");
        await Dialog.Field("Value").FillAsync(Secret);
        await IsAccessibleAsync();
        await Dialog.Button("Save").ClickAsync();

        await TestAsync(service, "401");
        await Page.Button(Markup).ClickAsync();
        await Expect(Dialog.Field("Value")).ToHaveValueAsync("");
        await Dialog.Field("Name").FillAsync("X-Key");
        await Dialog.GetByText("Rate limit").ClickAsync();
        await Dialog.Field("Requests").FillAsync("50");
        await Dialog.Button("Save").ClickAsync();
        await TestAsync(service, "The credential works.");
        var id = Assert.Single(await Api.ListAsync("credentials")).Id;
        Assert.Equal(50, (await Api.ReadAsync($"credentials/{id}")).Number("options.rateLimitRequests"));

        var credentials = new { httpHeaderAuth = new { id } };
        var user = await Api.SaveAsync(Flow.Manual().Post("Call", service.Url, settings: new { credentials }));
        await Page.Button("Delete").ClickAsync();
        await Expect(Dialog.Link(user.Text("name"))).ToBeVisibleAsync();
        await IsAccessibleAsync();
        await Dialog.Button("Delete").ClickAsync();
        await Expect(Page.Heading("No credentials yet")).ToBeVisibleAsync();

        await using var provider = await OAuth2Provider.StartAsync();
        await Api.AddCredentialAsync("oAuth2Api", provider.Client(connected: false));
        await Page.ReloadAsync();
        await Page.Button("Connect").ClickAsync();
        var consent = new Uri((await Dialog.Link("Open the provider's page").GetAttributeAsync("href"))!);
        var asked = System.Web.HttpUtility.ParseQueryString(consent.Query);
        (await Api.GetAsync($"{asked["redirect_uri"]}?code=good-code&state={asked["state"]}")).Is(200);
        await Expect(Dialog).ToContainTextAsync("is connected");
    }

    private async Task TestAsync(Receiver service, string verdict)
    {
        await Expect(Page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
        await Page.Button("Test").ClickAsync();
        await Dialog.Field("URL").FillAsync(service.Url);
        await Dialog.Button("Test").ClickAsync();
        await Expect(Dialog).ToContainTextAsync(verdict);
        await Page.Keyboard.PressAsync("Escape");
    }
}
