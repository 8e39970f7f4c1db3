using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Load;

public class OverloadTests(Services services)
{
    private readonly TaskCompletionSource<IResult> _release = new();

    [Fact]
    public async Task A_full_route_refuses_callers_and_leaves_the_other_routes_open()
    {
        await using var server = await services.StartServerAsync("WAKELINE_MAX_REQUESTS=2");
        var api = server.Api;
        Task<Answer> SendAsync(int wait) => api.PostAsync($"channels/jobs/commands?wait={wait}", new { command = "x" });
        Task<Answer>[] waiting = [SendAsync(120), SendAsync(120)];
        await server.Database.AwaitCommandsAsync(2, "true");

        AssertRefused(await SendAsync(0), "overloaded");
        foreach (var claimed in await api.ClaimAsync("jobs", max: 3))
        {
            (await api.ReportAsync(claimed, "done")).Is(200);
        }

        Assert.All(await Task.WhenAll(waiting), answer => answer.Is(200));
        (await SendAsync(0)).Is(202);
        Assert.Equal(3, await server.Database.CountCommandsAsync("true"));
    }

    [Fact]
    public async Task Large_bodies_are_refused_while_too_many_are_held_but_no_small_one_and_no_result()
    {
        await using var server = await services.StartServerAsync("WAKELINE_MAX_BODY_MB=1");
        var (api, large) = (server.Api, new { command = new string('x', 1_048_000) });
        var waiting = Make.Numbers(17).Select(_ => api.PostAsync("channels/jobs/commands?wait=120", large)).ToArray();
        await server.Database.AwaitCommandsAsync(17, "true");

        AssertRefused(await api.PostAsync("channels/jobs/commands", large), "overloaded");
        await api.SendCommandAsync("other", "small");
        (await api.ReportAsync(await api.ClaimOneAsync("other"), large)).Is(200);

        await server.Database.ExecuteAsync($"UPDATE {TestDatabase.Commands} SET state = 'completed'");
        await Task.WhenAll(waiting);
        (await api.PostAsync("channels/jobs/commands", large)).Is(202);
    }

    [Fact]
    public async Task Webhook_calls_are_refused_while_the_queue_is_full_and_every_one_that_was_taken_runs()
    {
        await using var outside = await Receiver.StartAsync(_ => _release.Task);
        await using var server = await services.StartServerAsync("WAKELINE_MAX_RUNS=1", "WAKELINE_MAX_QUEUED_RUNS=3");
        var flow = await server.Api.PublishAsync(Flow.Hooked("onReceived").Post("Ask", outside.Url));
        var taken = 0;

        await EventuallyAsync(async () =>
        {
            var answer = await server.Api.PostAsync($"/webhook/{flow.Id}");
            taken += answer.Status == 200 ? 1 : 0;
            AssertRefused(answer, "too_many_runs");
        });

        Assert.True(taken >= 3, $"Only {taken} were taken.");
        _release.SetResult(Results.Ok());
        await server.Api.ExecutionsAsync(flow, "success", taken);
        Assert.Equal(1, outside.MostAtOnce);
    }

    private static void AssertRefused(Answer answer, string code)
    {
        answer.IsProblem(429, code);
        Assert.NotNull(answer.Headers.RetryAfter);
    }
}
