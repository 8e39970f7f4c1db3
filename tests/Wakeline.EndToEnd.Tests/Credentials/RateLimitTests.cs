using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Credentials;

/// <summary>Each instance has room for one run, so two runs at once are on two instances.</summary>
public class RateLimitTests(Services services)
{
    private const string OneRun = "WAKELINE_MAX_RUNS=1";

    [Fact]
    public async Task A_thousand_items_from_two_instances_pass_a_service_that_allows_fifty_a_second()
    {
        var admitted = new List<Received>();
        await using var service = await Receiver.StartAsync(request =>
        {
            lock (admitted)
            {
                if (admitted.Count >= 50 && request.At - admitted[^50].At < TimeSpan.FromSeconds(1))
                {
                    return Refuse(request, seconds: 1);
                }

                admitted.Add(request);
                return Echo(request);
            }
        });
        await using var first = await services.StartServerAsync(OneRun);
        await using var second = await first.StartAnotherAsync(OneRun);
        var flow = await SaveAsync(first, service, new { token = "t", rateLimitRequests = 50 }, new { });

        var runs = await Task.WhenAll(
            first.Api.RunAsync(flow, Items(0, 500)), second.Api.RunAsync(flow, Items(500, 500)));

        Assert.Equal(Enumerable.Range(0, 1000), runs.SelectMany(Numbers));
        Assert.Equal(Enumerable.Range(0, 1000), admitted.Select(request => request.Json.Number("n")).Order());
        Assert.Equal([500, 500], admitted.CountBy(request => request.Json.Text("instance")).Select(one => one.Value));
        Assert.InRange(service.Requests.Length, 1000, 1200);
    }

    [Fact]
    public async Task Instances_share_one_bucket_and_one_turn()
    {
        await using var service = await Receiver.StartAsync(async request =>
        {
            await Task.Delay(30);
            return Echo(request);
        });
        await using var first = await services.StartServerAsync(OneRun);
        await using var second = await first.StartAnotherAsync(OneRun);
        var limit = new { token = "t", rateLimitRequests = 15, rateLimitBurst = 15, rateLimitSeconds = 86_400 };
        var flow = await SaveAsync(first, service, limit, new { serialize = "endpoint" });

        await Task.WhenAll(first.Api.StartAsync(flow, Items(0, 20)), second.Api.StartAsync(flow, Items(20, 20)));
        await first.Api.ExecutionsAsync(flow, "waiting", 2);

        Assert.Equal((15, 1), (service.Requests.Length, service.MostAtOnce));
        Assert.Equal(0, await first.Database.ScalarAsync<long>("SELECT count(holder) FROM wakeline_rate_limits"));
    }

    [Fact]
    public async Task A_429_parks_all_users_of_the_credential_and_they_go_on_after_a_restart()
    {
        var refused = new ConcurrentDictionary<int, bool>();
        await using var service = await Receiver.StartAsync(request =>
            request.Json.Number("n") == 2 && refused.TryAdd(2, true) ? Refuse(request, seconds: 9) : Echo(request));
        await using var first = await services.StartServerAsync();
        var options = new { maxRetries = 1, serialize = "credential" };
        var flow = await SaveAsync(first, service, new { token = "t" }, options);
        var interrupted = await first.Api.StartAsync(flow, Items(0, 5));
        await first.Api.WaitingAsync(interrupted);

        // However slow this machine is, the pause outlasts the look at it.
        await first.Database.ExecuteAsync("UPDATE wakeline_rate_limits SET not_before = not_before + '1 hour'");
        var bystander = await first.Api.StartAsync(flow, Items(5, 1));
        await first.Api.ExecutionsAsync(flow, "waiting", 2);
        Assert.Equal(3, service.Requests.Length);
        await first.DisposeAsync();
        await first.Database.ExecuteAsync(
            "DELETE FROM wakeline_rate_limits; UPDATE wakeline_executions SET due_at = now(), wait_till = now()");
        await using var second = await first.StartAnotherAsync();

        Assert.Equal([0, 1, 2, 3, 4], Numbers(await second.Api.EndedAsync(interrupted)));
        Assert.Equal([5], Numbers(await second.Api.EndedAsync(bystander)));
        Assert.Equal([0, 1, 2, 2, 3, 4, 5], service.Requests.Select(request => request.Json.Number("n")).Order());
    }

    private static object[] Items(int start, int count) => [.. Enumerable.Range(start, count).Select(n => new { n })];

    private static IEnumerable<int> Numbers(JsonNode run) =>
        JsonNode.Parse(run.Output.Replace('\'', '"'))!.AsArray().Select(item => item!.Number("n"));

    private static IResult Echo(Received request) => Results.Text(request.Body, "application/json");

    private static IResult Refuse(Received request, int seconds)
    {
        request.Http.Response.Headers.RetryAfter = $"{seconds}";
        return Results.StatusCode(429);
    }

    private static async Task<Flow> SaveAsync(
        TestServer server, Receiver service, object credential, object rateLimiting)
    {
        var id = (await server.Api.AddCredentialAsync("httpBearerAuth", credential)).Split('/')[1];
        var parameters = new
        {
            method = "POST",
            url = service.Url,
            authentication = "genericCredentialType",
            genericAuthType = "httpBearerAuth",
            sendBody = true,
            specifyBody = "json",
            jsonBody = "={{ JSON.stringify({n: $json.n, instance: $env.WEBHOOK_URL}) }}",
            options = new { rateLimiting },
        };
        var flow = Flow.Manual()
            .Then("Send", "httpRequest", 4.2, parameters, new { credentials = new { httpBearerAuth = new { id } } });
        await server.Api.SaveAsync(flow);
        return flow;
    }
}
