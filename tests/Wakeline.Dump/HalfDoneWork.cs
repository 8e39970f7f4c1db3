using System.Net.Http.Json;
using Wakeline.EndToEnd.Tests.Hosting;
using Wakeline.Rig;

namespace Wakeline.Dump;

/// <summary>
/// Leaves work of every kind unfinished on a server. UpgradeTests finishes it, and knows the runs by their numbers, so
/// a new one goes at the end.
/// </summary>
internal sealed class HalfDoneWork(Uri server, StallingService outside) : IDisposable
{
    private const int Hour = 3600;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(server, "/api/v1/"),
        DefaultRequestHeaders = { Authorization = new("Bearer", ServerProcess.Key) },
    };

    public async Task<DumpNotes> LeaveAsync()
    {
        await LeaveCommandsAsync();
        await LeaveFanOutAsync();
        await LeaveTimersAsync();
        await LeaveRunsAsync();
        var agent = await PostAsync("keys", new { name = "bob", scope = "agent" });
        var revoked = await PostAsync("keys", new { name = "eve", scope = "admin" });
        await ReadAsync(_http.DeleteAsync($"keys/{revoked.Id}"));
        var stalled = await outside.StalledKey.WaitAsync(Patience);
        return new DumpNotes(stalled, agent.Text("secret"), revoked.Text("secret"));
    }

    public void Dispose() => _http.Dispose();

    private async Task LeaveCommandsAsync()
    {
        foreach (var command in new[] { "completed", "failed", "held", "waiting" })
        {
            await PostAsync("channels/jobs/commands", new { command, timeoutSeconds = Hour });
        }

        await FinishNextAsync("jobs", "done");
        await FinishNextAsync("jobs", new { error = "It broke." });
        await ClaimAsync("jobs");
    }

    private async Task LeaveFanOutAsync()
    {
        string[] items = ["a", "b", "c"];
        await PostAsync("fanouts", new { target = Make.Channel("parts"), items, timeoutSeconds = Hour });
        await FinishNextAsync("parts", "A");
    }

    private async Task LeaveTimersAsync()
    {
        var (alarm, inbox) = (Make.Channel("alarm"), Make.Channel("agent.bob"));
        await PostAsync(
            "timers", new { owner = "ann", name = "tea", prompt = "Pour it.", interval = 48 * Hour, target = alarm });
        await PostAsync(
            "timers", new { owner = "bob", name = "year", prompt = "Look back.", cron = "0 0 1 1 *", target = inbox });
    }

    private async Task LeaveRunsAsync()
    {
        await PostAsync("variables", new { key = "outside", value = outside.Url });
        var data = new { name = "X-Key", value = "open-sesame" };
        var credential = (await PostAsync("credentials", new { name = "door", type = "httpHeaderAuth", data })).Id;

        await SaveAsync(Flows.Hook);
        await PostAsync("workflows/hook/activate", new { });
        await PostAsync("/webhook/hook", new { n = 4 });

        await SaveAsync(Flows.Approval);
        await StartAsync(Flows.Parent);
        await ReachesAsync(3, "waiting");
        await StartAsync(Flows.Sleeper);
        await ReachesAsync(4, "waiting");
        await StartAsync(Flows.Steps(credential));
        await StartAsync(Flows.Late(credential));
        await ReachesAsync(6, "waiting");
    }

    private Task<JsonNode> SaveAsync(Flow flow) => PostAsync("workflows", flow.ToJson());

    private async Task StartAsync(Flow flow)
    {
        await SaveAsync(flow);
        await PostAsync($"workflows/{flow.Id}/run", new { input = new { n = 40 } });
    }

    private async Task ReachesAsync(int execution, string status)
    {
        using var deadline = new CancellationTokenSource(Patience);
        while (!(await ReadAsync(_http.GetAsync($"executions?status={status}"))).Data.Any(Is))
        {
            await Task.Delay(100, deadline.Token);
        }

        bool Is(JsonNode one) => one.Number("id") == execution;
    }

    private async Task<JsonNode> ClaimAsync(string channel) =>
        (await PostAsync($"channels/{channel}/claims", new { waitSeconds = 60, leaseSeconds = Hour })).Data.Single();

    private async Task FinishNextAsync(string channel, object result)
    {
        var claimed = await ClaimAsync(channel);
        var leaseToken = claimed.Text("leaseToken");
        await PostAsync($"commands/{claimed.Id}/result", new { leaseToken, result });
    }

    private Task<JsonNode> PostAsync(string path, object body) => ReadAsync(_http.PostAsJsonAsync(path, body));

    private static async Task<JsonNode> ReadAsync(Task<HttpResponseMessage> sending)
    {
        using var reply = await sending;
        var text = await reply.Content.ReadAsStringAsync();
        return reply.IsSuccessStatusCode
            ? JsonNode.Parse(text is "" ? "{}" : text)!
            : throw new InvalidOperationException($"{reply.RequestMessage?.RequestUri} answered {text}");
    }
}
