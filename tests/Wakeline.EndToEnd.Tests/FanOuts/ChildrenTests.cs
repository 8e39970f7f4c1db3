namespace Wakeline.EndToEnd.Tests.FanOuts;

public class ChildrenTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task The_map_and_the_list_tell_every_state_of_a_child_apart()
    {
        var fanOut = await Api.StartFanOutAsync(Make.Channel(Channel), 9, new { maxParallel = 4, maxAttempts = 2 });
        var held = (await Api.ClaimAsync(Channel, max: 4)).OrderBy(child => child.Text("command")).ToArray();
        await Api.ReportAsync(held[0], "done");
        await Api.ReportAsync(held[1], new { error = "for now" });
        await Database.UpdateCommandAsync(held[2], "failures = 1");
        await Api.ReportAsync(held[2], new { error = "for good" });
        Assert.Equal("crepsshhh", await MapAsync(fanOut));

        var retrying = Assert.Single(await Api.ListAsync($"fanouts/{fanOut.Id}/children?state=retrying"));
        Assert.Equal(("1", "for now"), (retrying.Text("item"), retrying.Text("lastError.error")));
        var failed = Assert.Single(await Api.ListAsync($"fanouts/{fanOut.Id}/children?state=error"));
        Assert.Equal((held[2].Id, "for good"), (failed.Text("commandId"), failed.Text("result.error")));

        var page = await Api.ReadAsync($"fanouts/{fanOut.Id}/children?from=5&limit=2");
        var rest = await Api.ListAsync($"fanouts/{fanOut.Id}/children?from=5&cursor={page.Text("nextCursor")}");
        Assert.Equal(
            ["5 sent", "6 held", "7 held", "8 held"],
            page.Data.Concat(rest).Select(child => $"{child.Number("index")} {child.State}"));

        (await Api.PostAsync($"fanouts/{fanOut.Id}/cancel")).Is(200);
        await Database.ExecuteAsync($"DELETE FROM {TestDatabase.Commands} WHERE id = '{held[3].Id}'");
        Assert.Equal("cxe-xxxxx", await MapAsync(fanOut));
        Assert.Equal(6, (await Api.ListAsync($"fanouts/{fanOut.Id}/children?state=cancelled")).Length);
    }

    [Fact]
    public async Task Children_that_the_deadline_caught_have_failed_even_if_they_were_held_back()
    {
        var fanOut = await Api.StartFanOutAsync(Make.Channel(Channel), 3, new { maxParallel = 1, timeoutSeconds = 1 });
        await Api.JoinedAsync(fanOut);
        Assert.Equal("eee", await MapAsync(fanOut));
        var failed = await Api.ListAsync($"fanouts/{fanOut.Id}/children?state=error");
        Assert.Equal(["timeout", "timeout", "timeout"], failed.Select(child => child.Text("result.code")));
    }

    [Fact]
    public async Task A_child_and_its_command_lead_to_their_execution()
    {
        var flow = await Api.PublishAsync(Flow.Called());
        var fanOut = await Api.JoinedAsync(await Api.StartFanOutAsync(flow.Target, 1));
        var run = Assert.Single(await Api.ExecutionsAsync(flow, "success", 1));

        var child = Assert.Single(await Api.ListAsync($"fanouts/{fanOut.Id}/children"));
        Assert.Equal(run.Id, child.Text("executionId"));
        Assert.Equal(run.Id, Assert.Single(await Api.ListAsync($"commands/{child.Text("commandId")}/executions")).Id);
        (await Api.GetAsync($"commands/{Guid.NewGuid()}/executions")).IsProblem(404, "not_found");
    }

    [Fact]
    public async Task A_target_is_shown_without_its_secrets_and_children_only_to_their_owner()
    {
        await using var receiver = await Receiver.AcceptingAsync();
        var target = new { type = "webhook", url = $"{receiver.Url}/path", headers = new { Token = "secret" } };
        var fanOut = await Api.StartFanOutAsync(target, 1);
        Assert.Equal((target.url, "***"), (fanOut.Text("target.url"), fanOut.Text("target.headers.Token")));

        var reader = await Server.MakeKeyAsync("readOnly");
        Assert.Equal($"{receiver.Url}/***", (await reader.Api.ReadAsync($"fanouts/{fanOut.Id}")).Text("target.url"));
        var stranger = await Server.MakeKeyAsync("agent");
        (await stranger.Api.GetAsync($"fanouts/{fanOut.Id}/map")).IsProblem(404, "not_found");
        (await stranger.Api.GetAsync($"fanouts/{fanOut.Id}/children")).IsProblem(404, "not_found");
        (await Api.PostAsync($"fanouts/{fanOut.Id}/cancel")).Is(200);
    }

    private async Task<string> MapAsync(JsonNode fanOut) =>
        (await Api.ReadAsync($"fanouts/{fanOut.Id}/map")).Text("states");
}
