namespace Wakeline.EndToEnd.Tests.Keys;

public class WorkerAndReaderKeyTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_worker_cannot_touch_another_channel_s_command_even_with_its_lease()
    {
        var (own, other) = ($"{Channel}.a", Make.Name());
        var worker = await Server.MakeKeyAsync("worker", new { channels = new[] { $"{Channel}.*" } });
        await Task.WhenAll(Api.SendCommandAsync(own, "x"), Api.SendCommandAsync(other, "y"));
        (await worker.Api.PostAsync($"channels/{other}/claims")).IsForbidden($"Its channels are: {Channel}.*");
        (await worker.Api.GetAsync($"channels/{other}")).IsForbidden(other);
        var (foreign, held) = (await Api.ClaimOneAsync(other), await worker.Api.ClaimOneAsync(own));

        (await worker.Api.GetAsync($"commands/{foreign.Id}")).IsProblem(404, "not_found");
        (await worker.Api.HeartbeatAsync(foreign)).IsProblem(404, "not_found");
        (await worker.Api.ReportAsync(foreign, "stolen")).IsProblem(404, "not_found");
        (await worker.Api.HeartbeatAsync(held)).Is(200);

        var leases = new[] { foreign, held }.Select(one => new { id = one.Id, leaseToken = one.Text("leaseToken") });
        var beats = (await worker.Api.PostAsync("heartbeats", new { leases })).Is(200).Data;
        var results = (await worker.Api.PostAsync("results", new { results = leases })).Is(200).Data;
        Assert.Equal([409, 200, 404, 200], beats.Concat(results).Select(receipt => receipt.Number("status")));
        Assert.Equal("processing", (await Api.CommandAsync(foreign)).State);
        Assert.Equal("completed", (await worker.Api.CommandAsync(held)).State);
    }

    [Fact]
    public async Task A_reader_sees_no_webhook_s_path_or_header_values()
    {
        await using var receiver = await Receiver.EchoingAsync();
        var headers = new { Authorization = "Bearer hush" };
        var handler = new { type = "webhook", url = $"{receiver.Url}/hush?key=hush", headers };
        await Api.ConfigureAsync(Channel, new { handler });
        var timer = await Api.SetTimerAsync(handler, new { owner = Channel, interval = 900 });
        var reader = await Server.MakeKeyAsync("readOnly");

        string[] paths = [$"channels/{Channel}", $"timers/{timer.Id}", $"timers?owner={Channel}"];
        foreach (var path in paths)
        {
            Assert.Contains("hush", (await Api.GetAsync(path)).Text);
            var shown = (await reader.Api.GetAsync(path)).Text;
            Assert.Contains($"\"url\":\"{receiver.Url}/***\",\"headers\":{{\"Authorization\":\"***\"}}", shown);
        }

        Assert.DoesNotContain("hush", (await reader.Api.GetAsync("channels?limit=1000")).Text);
    }

    [Fact]
    public async Task A_reader_sees_no_callback_URL_resume_URL_static_data_or_run_data()
    {
        await using var receiver = await Receiver.AcceptingAsync();
        await Api.StartFanOutAsync(receiver.Target, 1);
        var callbackUrl = (await receiver.GotAsync(1))[0].CallbackUrl;
        var flow = await Api.PublishAsync(Flow.Manual().Code(
            "Tell", "$getWorkflowStaticData('global').token = 'hush'; return {url: $execution.resumeUrl};"));
        var execution = await Api.RunAsync(flow);
        var resumeUrl = execution["output"]![0]!.Text("url");
        var command = await Api.SendCommandAsync(Channel, $"{callbackUrl} {Uri.EscapeDataString(resumeUrl)}");
        var reader = (await Server.MakeKeyAsync("readOnly")).Api;

        Assert.Equal(
            $"{Server.Url}callbacks/*** {Uri.EscapeDataString(resumeUrl[..^32])}***",
            (await reader.CommandAsync(command)).Text("command"));
        Assert.Equal($"[{{'url':'{resumeUrl[..^32]}***'}}]", (await reader.EndedAsync(execution)).Output);
        (await reader.GetAsync($"executions/{execution.Id}?includeData=true")).IsForbidden("includeData");
        (await reader.GetAsync($"executions?workflowId={flow.Id}&includeData=true")).IsForbidden("includeData");

        var saved = await Api.ReadAsync($"workflows/{flow.Id}");
        Assert.Equal("hush", saved.Text("staticData.global.token"));
        Assert.Null((await reader.ReadAsync($"workflows/{flow.Id}"))["staticData"]);
        Assert.Null((await reader.ReadAsync($"workflows/{flow.Id}/versions/{saved.Text("versionId")}"))["staticData"]);
        Assert.Null(Assert.Single(await reader.ListAsync($"workflows?name={flow.Id}"))["staticData"]);
    }
}
