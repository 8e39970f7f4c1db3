using System.Web;
using Wakeline.EndToEnd.Tests.Credentials;
using Wakeline.EndToEnd.Tests.Mcp;
using Wakeline.EndToEnd.Tests.Packages;

namespace Wakeline.EndToEnd.Tests.OpenApi;

/// <summary>Calls every operation. <see cref="Harness.Api"/> holds each reply to the document on the way.</summary>
public class TourTests(PackagedServer packaged) : IClassFixture<PackagedServer>
{
    private static readonly string[] WebhookMethods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];
    private static readonly string[] Pages = ["/healthz", "/livez", "/readyz", "/", "/console", "/console/timers"];

    private Api Api => packaged.Server.Api;

    [Fact]
    public async Task Every_operation_has_a_real_successful_reply_checked()
    {
        await Task.WhenAll(
            CommandsAsync(),
            FanOutsAndTimersAsync(),
            WorkflowsAsync(),
            TagsAndVariablesAsync(),
            WebhooksAsync(),
            FormsAsync(),
            CredentialsAsync(),
            NodesAsync(),
            ServiceAsync());

        Complaints.AssertNone(
            from operation in Contract.Current.Operations
            where !Api.Succeeded.ContainsKey(operation.Id)
            select $"Add a successful call of {operation} to {nameof(TourTests)}.");
    }

    private async Task CommandsAsync()
    {
        await Api.ConfigureAsync("tour", new { concurrency = 5 });
        await Api.SendBatchAsync("tour", 2);
        var command = await Api.SendCommandAsync("tour", "third");
        var claimed = await Api.ClaimAsync("tour", max: 2);
        var leases = new[] { new { id = claimed[1].Id, leaseToken = claimed[1].Text("leaseToken") } };
        await Api.HeartbeatAsync(claimed[0]);
        await Api.ReportAsync(claimed[0], "done");
        await Api.PostAsync("heartbeats", new { leases });
        await Api.PostAsync("results", new { results = leases });
        await CallAsync("POST", $"commands/{command.Id}/cancel", $"commands/{command.Id}/retry");
        await CallAsync("GET", "commands", $"commands/{command.Id}", $"commands/{command.Id}/executions");
        await CallAsync("GET", "channels", "channels/tour", "overview");
        await CallAsync("DELETE", "channels/tour");
    }

    private async Task FanOutsAndTimersAsync()
    {
        await using var children = await Receiver.AcceptingAsync();
        var fanOut = $"fanouts/{(await Api.StartFanOutAsync(children.Target, count: 2)).Id}";
        await Api.PostAsync((await children.GotAsync(2))[0].CallbackUrl, "done");
        await CallAsync("POST", $"{fanOut}/cancel");
        await CallAsync("GET", "fanouts", fanOut, $"{fanOut}/results", $"{fanOut}/children", $"{fanOut}/map");
        await CallAsync("POST", $"{fanOut}/retry", $"{fanOut}/cancel");

        var timer = $"timers/{(await Api.SetTimerAsync(Make.Channel("alarms"), new { every = 600 })).Id}";
        await CallAsync("POST", $"{timer}/fire", $"{timer}/pause", $"{timer}/resume");
        await CallAsync("GET", "timers", timer);
        await CallAsync("DELETE", timer);
    }

    private async Task WorkflowsAsync()
    {
        var flow = await Api.PublishAsync(Flow.Manual().Sleep("Nap", 1, "hours"));
        var workflow = $"workflows/{flow.Id}";
        var version = (await Api.SendAsync("PUT", workflow, flow.ToJson())).Is(200).Text("versionId");
        var ops = new[] { new { type = "addTag", tag = "patched" } };
        await Api.PostAsync($"{workflow}/patch", new { ops, dryRun = true });
        await Api.PostAsync($"{workflow}/patch", new { ops });
        await Api.PostAsync("deployments/obstacles", Flow.Manual().Then("Odd", "unknown", 1).ToJson());
        await Api.PostAsync("deployments", new { workflows = new[] { new { workflow = Flow.Manual().ToJson() } } });
        await CallAsync("GET", "workflows", workflow, $"{workflow}/versions", $"{workflow}/versions/{version}");

        var started = await Api.StartAsync(flow);
        var execution = $"executions/{started.Id}";
        await Api.WaitingAsync(started);
        await CallAsync("GET", "executions", $"{execution}?includeData=true", "workflow-summaries");
        await CallAsync("GET", $"{execution}/outline", $"{execution}/steps/0");
        var expressions = new[] { new { expression = "={{ $json }}" } };
        await Api.PostAsync("expression-previews", new { workflow = flow.ToJson(), node = "Nap", expressions });
        await Api.PostAsync("inspections", new { workflow = Flow.Hooked().ToJson(), ops });
        await CallAsync("POST", $"{execution}/stop", $"{execution}/retry", $"{workflow}/deactivate");
        await CallAsync("DELETE", execution, workflow);
    }

    private async Task TagsAndVariablesAsync()
    {
        var tag = (await Api.PostAsync("tags", new { name = "old" })).Is(201);
        var tags = $"workflows/{(await Api.SaveAsync(Flow.Manual())).Id}/tags";
        await Api.SendAsync("PUT", $"tags/{tag.Id}", new { name = "new" });
        await Api.SendAsync("PUT", tags, new[] { tag });
        var variable = (await Api.PostAsync("variables", new { key = "a", value = "1" })).Is(201);
        await Api.SendAsync("PUT", $"variables/{variable.Id}", variable);
        await CallAsync("GET", "tags", $"tags/{tag.Id}", tags, "variables");
        await CallAsync("DELETE", $"tags/{tag.Id}", $"variables/{variable.Id}");
    }

    private async Task WebhooksAsync()
    {
        foreach (var httpMethod in WebhookMethods)
        {
            var flow = await Api.PublishAsync(Flow.Hooked()
                .Code("Address", "return {url: $execution.resumeUrl};")
                .Then("Wait", "wait", 1.1, new { resume = "webhook", httpMethod }));
            var resumeUrl = (await Api.PostAsync($"/webhook/{flow.Id}")).Is(200).Text("url");
            await CallAsync("OPTIONS", resumeUrl);
            await CallAsync(httpMethod, resumeUrl);

            await Api.PublishAsync(new Flow().Then("Start", "webhook", 2, new { httpMethod, path = "any" }));
            await CallAsync(httpMethod, "/webhook/any");
        }

        await PreflightAsync("/webhook/any");
    }

    private async Task FormsAsync()
    {
        var formFields = new { values = new[] { new { fieldLabel = "Name" } } };
        await Api.PublishAsync(
            new Flow().Then("Start", "formTrigger", 2.1, new { path = "ask", formTitle = "Ask", formFields }));
        var waiting = await Api.PublishAsync(Flow.Hooked()
            .Code("Address", "return {url: $execution.resumeFormUrl};")
            .Then("Ask", "wait", 1.1, new { resume = "form", formTitle = "Ask", formFields }));
        foreach (var form in new[] { "/form/ask", (await Api.PostAsync($"/webhook/{waiting.Id}")).Is(200).Text("url") })
        {
            await CallAsync("GET", form);
            await PreflightAsync(form);
            await Api.PostAsync(form, new MultipartFormDataContent { { new StringContent("Ann"), "field-0" } });
        }
    }

    private async Task CredentialsAsync()
    {
        await using var provider = await OAuth2Provider.StartAsync();
        var credential = await Api.AddCredentialAsync("oAuth2Api", provider.Client(connected: false));
        var consent = new Uri((await Api.PostAsync($"{credential}/authorize")).Is(200).Text("url"));
        var state = HttpUtility.ParseQueryString(consent.Query)["state"];
        await CallAsync("GET", $"/rest/oauth2-credential/callback?state={state}&code=good-code");
        await Api.TryAsync(credential, provider.Service.Url);
        await Api.SendAsync("PATCH", credential, new { name = "Renamed" });
        await CallAsync("GET", "credentials", credential, "credentials/schema/oAuth2Api", "credential-setup");
        await CallAsync("DELETE", credential);
    }

    private async Task NodesAsync()
    {
        const string Node = "nodes/@acme/shop.order";
        await CallAsync("GET", "nodes", "node-packages", "credential-types", "credential-types/shopApi");
        await CallAsync("GET", Node, $"{Node}/help", $"{Node}/icon", $"{Node}/editor", $"{Node}/editor/index.htm");
        var id = (await Api.AddCredentialAsync("shopApi", new { key = "right" })).Split('/')[1];
        var (parameters, credentials) = (new { store = "7" }, new { shopApi = new { id } });
        await Api.PostAsync($"{Node}/options", new { parameter = "product", parameters, credentials });
    }

    private async Task ServiceAsync()
    {
        var key = $"keys/{(await packaged.Server.MakeKeyAsync("agent")).Key.Id}";
        await CallAsync("GET", "keys", key, "whoami", "signing-secret", "openapi.json");
        await CallAsync("GET", Pages);
        await CallAsync("HEAD", Pages);
        await CallAsync("DELETE", key);
        await Api.PostAsync("/mcp", McpApi.Request("tools/list", new { }));
        await Api.GetAsync("/mcp");
        await Api.SendAsync("DELETE", "/mcp");
    }

    private Task<Answer> PreflightAsync(string path) => Api.SendAsync(
        "OPTIONS", path, body: null, ("Origin", "https://page.example"), ("Access-Control-Request-Method", "POST"));

    private async Task CallAsync(string method, params string[] paths)
    {
        foreach (var path in paths)
        {
            var answer = await Api.SendAsync(method, path);
            Assert.True(answer.Status < 400, $"{method} {path} answered {answer.Status}: {answer.Text}");
        }
    }
}
