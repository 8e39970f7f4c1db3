using System.Diagnostics;
using Microsoft.AspNetCore.Http;
using Wakeline.Client;

namespace Wakeline.EndToEnd.Tests.Operation;

public class CommandTraceTests(TracedServer server) : OnTracedServer(server)
{
    [Fact]
    public async Task A_delivery_and_its_retry_are_in_the_senders_trace_and_the_receiver_is_told()
    {
        await using var receiver = await Receiver.StartAsync(got => Results.StatusCode(got.Number == 1 ? 500 : 200));
        await Api.ConfigureAsync("mail", new { handler = receiver.Target });

        var body = new { command = "x", maxAttempts = 2 };
        await Api.SendAsync("POST", "channels/mail/commands", body, Caller.Header, ("baggage", "user=ann"));

        var spans = await ShowsAsync(
            """
            POST /api/v1/channels/{channel}/commands
              queue mail
                deliver mail
                  POST
              queue mail
                deliver mail!
                  POST!
              settle mail
              settle mail!
            """);
        Assert.Contains(spans, span => span.ParentId == Caller.SpanId);
        Assert.Equal(
            spans.Where(span => span.Name == "POST").Select(span => span.TraceParent),
            receiver.Requests.Select(got => got.Headers["traceparent"]));
        Assert.DoesNotContain("baggage", receiver.Requests.SelectMany(got => got.Headers.Keys));
        Assert.Contains(spans, span => span.Name == "settle mail" && span.Tags.ContainsValue("http_error"));
        await Collector.MeasuresAsync(1, "wakeline.command.retries", "mail");
        await Collector.MeasuresAsync(2, "wakeline.command.wait", "mail");
        await Collector.MeasuresAsync(1, "wakeline.command.duration", "mail", "completed");
        Assert.InRange(Collector.Series("wakeline.command.duration", "mail").Sum, 0.5, Patience.TotalSeconds);
        Assert.Equal("wakeline", Collector.Resource["service.name"]);
        Assert.Equal("test", Collector.Resource["deployment.environment.name"]);
    }

    [Fact]
    public async Task Commands_that_share_a_commit_keep_their_own_traces()
    {
        var callers = Enumerable.Range(0, 30).Select(_ => new Caller()).ToArray();
        await Task.WhenAll(callers.Select(caller =>
            Api.SendAsync("POST", "channels/crowd/commands", new { command = caller.TraceId }, caller.Header)));

        var claimed = await Api.ClaimAsync("crowd", max: 30);
        await Task.WhenAll(claimed.Select(command => Api.ReportAsync(command, "done")));

        Assert.Equal(30, claimed.Length);
        foreach (var command in claimed)
        {
            var spans = await Collector.ShowsAsync(
                command.Text("command"), "POST /api/v1/channels/{channel}/commands\n  queue crowd\n  settle crowd");
            Assert.Equal(spans.Single(span => span.Name == "queue crowd").TraceParent, command.Text("traceparent"));
        }
    }

    [Fact]
    public async Task The_clients_worker_and_the_work_command_go_on_with_the_trace()
    {
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Wakeline.Client",
            Sample = (ref options) => options.Name == "process pulled" ? ActivitySamplingResult.AllData : default,
        };
        ActivitySource.AddActivityListener(listener);
        using var client = new WakelineClient(Server.Url, TestServer.Key);
        using var stop = new CancellationTokenSource();
        await using var shell = new Shell(
            null, ["work", "shell", "--", "printenv", "TRACEPARENT"], new() { ["WAKELINE_URL"] = $"{Server.Url}" });
        var working = new Worker(client, "pulled")
            .RunAsync((_, _) => Task.FromResult<object?>(Activity.Current?.ParentId), stop.Token);

        foreach (var channel in (string[])["pulled", "shell"])
        {
            var done = await PostAsync($"channels/{channel}/commands?wait=60", new { command = "x" });
            await EventuallyAsync(() => Assert.Equal(
                Collector.Spans.Single(span => span.Name == $"queue {channel}").TraceParent, done.Text("result")));
            Assert.Contains(Caller.TraceId, done.Text("result"));
        }

        await stop.CancelAsync();
        await Task.WhenAll(working, shell.SignalAsync("TERM"));
    }

    [Fact]
    public async Task A_fan_outs_children_and_its_notice_are_in_one_trace()
    {
        await using var receiver = await Receiver.EchoingAsync();
        var (target, items) = (receiver.Target, Make.Numbers(2));

        await PostAsync("fanouts", new { target, items, maxParallel = 1, notify = target });

        await ShowsAsync(
            """
            POST /api/v1/fanouts
              join
                queue wakeline:*
                  deliver wakeline:*
                    POST
                settle wakeline:*
              queue wakeline:*
                deliver wakeline:*
                  POST
              queue wakeline:*
                deliver wakeline:*
                  POST
              settle wakeline:*
              settle wakeline:*
            """);
        await Collector.MeasuresAsync(1, "wakeline.fanout.duration", "completed");
    }

    [Fact]
    public async Task Each_firing_of_a_repeating_timer_has_a_trace_that_links_to_the_setters()
    {
        var target = new { type = "channel", channel = "ticks" };
        var timer = await PostAsync("timers", new { owner = "ann", name = "t", prompt = "Up", every = 3600, target });
        await Server.Database.ExecuteAsync(
            $"UPDATE wakeline_timers SET missed = 'all', next_at = now() - interval '90 min' WHERE id = '{timer.Id}'");

        JsonNode[] firings = [await Api.ClaimOneAsync("ticks"), await Api.ClaimOneAsync("ticks")];

        var traces = firings.Select(firing => firing.Text("traceparent").Split('-')[1]).ToHashSet();
        Assert.Equal(2, traces.Count);
        foreach (var trace in traces)
        {
            var spans = await Collector.ShowsAsync(trace, "fire timer\n  queue ticks");
            Assert.Equal([Caller.TraceId], spans.SelectMany(span => span.LinkedTraces));
        }

        await ShowsAsync("POST /api/v1/timers");
        await EventuallyAsync(() => Assert.InRange(Collector.Series("wakeline.timer.lateness").Sum, 7200, 7800));
    }

    [Fact]
    public async Task Probes_polls_and_unsampled_work_leave_no_span()
    {
        var unsampled = new Caller("00");
        await Api.SendAsync("POST", "channels/quiet/commands", new { command = "x" }, unsampled.Header);
        var claimed = await Api.ClaimOneAsync("quiet");
        await Api.HeartbeatAsync(claimed);
        await Api.ReportAsync(claimed, "done");
        await Api.ListAsync("tags");
        await PostAsync("channels/quiet/claims", new { });
        foreach (var probe in (string[])["/healthz", "/livez", "/readyz"])
        {
            (await Api.SendAsync("GET", probe, null, Caller.Header)).Is(200);
        }

        (await Api.SendAsync("GET", "variables", null, Caller.Header)).Is(200);

        await ShowsAsync("GET /api/v1/variables");
        Assert.Matches($"^00-{unsampled.TraceId}-.{{16}}-00$", claimed.Text("traceparent"));
        Assert.DoesNotContain(Collector.Spans, span => span.TraceId == unsampled.TraceId);
        Assert.All(Collector.Spans, span => Assert.DoesNotMatch("quiet|GET.*tags|claims|heartbeat|z$", span.Name));
        await Collector.MeasuresAsync(1, "http.server.request.duration", "GET", "/api/v1/tags", "200");
    }

    [Fact]
    public async Task A_malformed_traceparent_starts_a_trace_of_its_own()
    {
        await Api.SendAsync("POST", "channels/odd/commands", new { command = "x" }, ("traceparent", "00-x"));

        var trace = (await Api.ClaimOneAsync("odd")).Text("traceparent").Split('-')[1];
        await Collector.ShowsAsync(trace, "POST /api/v1/channels/{channel}/commands\n  queue odd");
    }
}
