namespace Wakeline.EndToEnd.Tests.Triggers;

public sealed class FormTriggerTests(Services services) : OnSharedServer(services), IDisposable
{
    private readonly HttpClient _browser = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Flow _flow = new();

    private Uri Address => new(Server.Url, $"/form/{_flow.Id}");

    public void Dispose() => _browser.Dispose();

    [Fact]
    public async Task A_person_is_led_through_the_pages_to_the_last_which_is_shown_once()
    {
        await Api.PublishAsync(Begin("onReceived")
            .Then("Second", "form", 1, new { formFields = Field("={{ $json.Name }}'s town") })
            .Code("Join", "return {line: $('First').item.json.Name + ' of ' + Object.values($json)[0]};")
            .Then("Last", "form", 1, new { operation = "completion", completionTitle = "=Hello, {{ $json.line }}" }));

        var (_, blank) = await SubmitAsync(Address, "");
        var (secondAddress, second) = await SubmitAsync(Address, "Ann");
        var (lastAddress, last) = await SubmitAsync(secondAddress, "<Oslo>");

        Assert.Contains("Fill in this field", blank);
        Assert.Contains("<h1>Survey</h1>", second);
        Assert.Contains("Ann&#39;s town", second);
        Assert.Contains("<h1>Hello, Ann of &lt;Oslo&gt;</h1>", last);
        var execution = (await Api.ExecutionsAsync(_flow, "success", 1))[0];
        Assert.Equal("[{'line':'Ann of \\u003COslo\\u003E'}]", (await Api.EndedAsync(execution)).Output);
        Assert.StartsWith("This form is finished", (await Api.GetAsync(lastAddress.AbsoluteUri)).Text);
    }

    [Fact]
    public async Task A_wait_shows_its_form_at_the_resume_URL_and_goes_on_with_the_answers()
    {
        var flow = await Api.PublishAsync(Flow.Hooked()
            .Code("Address", "return {url: $execution.resumeFormUrl};")
            .Then("Ask", "wait", 1.1, new { resume = "form", formTitle = "Approve?", formFields = Field("Verdict") }));
        var address = new Uri((await Api.PostAsync($"/webhook/{flow.Id}")).Is(200).Text("url"));

        Assert.Contains("<h1>Approve?</h1>", await _browser.GetStringAsync(address));
        Assert.Contains("Thank you", (await SubmitAsync(address, "yes")).Page);

        var execution = (await Api.ExecutionsAsync(flow, "success", 1))[0];
        Assert.Contains("'Verdict':'yes'", (await Api.EndedAsync(execution)).Output);
    }

    [Fact]
    public async Task A_redirect_after_a_form_does_not_send_the_answers_on()
    {
        await Api.PublishAsync(Begin("responseNode")
            .Then("Away", "respondToWebhook", 1.1, new { respondWith = "redirect", redirectURL = Address }));

        using var content = new MultipartFormDataContent { { new StringContent("Ann"), "field-0" } };
        using var reply = await _browser.PostAsync(Address, content);

        Assert.Equal(HttpMethod.Get, reply.RequestMessage!.Method);
        Assert.Contains("<h1>Survey</h1>", await reply.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_person_is_told_in_words_of_a_failure_and_of_a_form_that_is_gone()
    {
        await Api.PublishAsync(Begin("responseNode")
            .Code("Fail", "throw new Error('secret');")
            .Then("Never", "respondToWebhook", 1.1));

        var (_, page) = await SubmitAsync(Address, "Ann");
        Assert.Contains("could not be dealt with", page);
        Assert.DoesNotContain("secret", page);
        var gone = await Api.GetAsync("/form/gone");
        Assert.Equal((404, "There is no open form at this address."), (gone.Status, gone.Text));
    }

    private static object Field(string fieldLabel) =>
        new { values = new[] { new { fieldLabel, requiredField = true } } };

    private Flow Begin(string responseMode) => _flow.Then(
        "First",
        "formTrigger",
        2.1,
        new { path = _flow.Id, formTitle = "Survey", formFields = Field("Name"), responseMode });

    private async Task<(Uri Address, string Page)> SubmitAsync(Uri address, string text)
    {
        using var content = new MultipartFormDataContent { { new StringContent(text), "field-0" } };
        using var reply = await _browser.PostAsync(address, content);
        return (reply.RequestMessage!.RequestUri!, await reply.Content.ReadAsStringAsync());
    }
}
