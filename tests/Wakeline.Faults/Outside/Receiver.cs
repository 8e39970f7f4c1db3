using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Wakeline.Faults.Load;

namespace Wakeline.Faults.Outside;

/// <summary>The outside service, on loopback, that webhook handlers and the workflows' HTTP steps call.</summary>
internal sealed class Receiver(Workbench bench, Balancer api, Ledger ledger, CancellationToken stop) : IAsyncDisposable
{
    private readonly WebApplication _app = Build();

    public Uri Url => new(_app.Urls.Single());

    public Task StartAsync()
    {
        _app.Run(http => ledger.WatchAsync(ServeAsync(http), stop));
        return _app.StartAsync(stop);
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync(new CancellationToken(canceled: true));
        await _app.DisposeAsync();
    }

    private static WebApplication Build()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0);

            // A sender can be frozen in the middle of its request.
            kestrel.Limits.MinRequestBodyDataRate = null;
        });
        return builder.Build();
    }

    private async Task ServeAsync(HttpContext http)
    {
        JsonNode body;
        try
        {
            body = (await JsonNode.ParseAsync(http.Request.Body, cancellationToken: stop))!;
        }
        catch (Exception problem) when (problem is IOException or OperationCanceledException)
        {
            // The sender was killed half-way.
            http.Abort();
            return;
        }

        var isStep = http.Request.Path == "/step";
        var reply = await (isStep ? StepAsync(http.Request, body) : CommandAsync(http.Request, body));
        (http.Response.StatusCode, http.Response.ContentType) = (reply is null ? 202 : 200, "application/json");
        await http.Response.WriteAsync(reply?.ToJsonString() ?? "", CancellationToken.None);
    }

    /// <summary>Null if the result follows in a callback, which may well overtake the reply.</summary>
    private async Task<JsonObject?> CommandAsync(HttpRequest request, JsonNode body)
    {
        // A channel wraps its command. A child, a join or a firing comes as it is.
        var job = Job.Read(body["command"] is { } text ? JsonNode.Parse($"{text}")! : body, request.Query["for"]);
        var effect = new Effect(job.Item, $"{request.Headers["webhook-id"]}");
        if (request.Path == "/command")
        {
            return await bench.DoAsync(job, effect with { Attempt = (int?)body["attempt"] });
        }

        var result = await bench.DoAsync(job, effect);
        _ = ledger.WatchAsync(ReportAsync($"{request.Headers["callbackurl"]}", job, result), stop);
        return null;
    }

    private async Task ReportAsync(string callbackUrl, Job job, JsonObject result)
    {
        if ((bool)(await api.PostAsync(new Uri(callbackUrl).PathAndQuery, result, key: null, stop))["accepted"]!)
        {
            ledger.Shown.Enqueue((job.Item, Result.Read(result)));
        }
    }

    private async Task<JsonObject?> StepAsync(HttpRequest request, JsonNode body)
    {
        var job = Job.Read(body, fanOut: null);
        var result = await bench.DoAsync(job, new Effect(job.Item, $"{request.Headers["Idempotency-Key"]}")
        {
            Sender = body.Text("sender"),
            Trail = body["trail"].Deserialize<int[]>() ?? [],
        });
        if ((string?)body["resumeUrl"] is { } url)
        {
            // Some callbacks are acknowledged before the run can have reached its Wait. The others race it there.
            var resuming = ledger.WatchAsync(ResumeAsync(url, job), stop);
            await (job.N % 4 == 0 ? resuming : Task.Delay(Random.Shared.Next(20), stop));
        }

        return result;
    }

    private async Task ResumeAsync(string url, Job job)
    {
        // A former holder's step can come after the run has ended, and its callback then gets 409.
        var answer = await api.InsistAsync(HttpMethod.Post, new Uri(url).PathAndQuery, new { job.N }, job.Item, stop);
        if (!answer.IsSuccess && answer.Status != 409)
        {
            ledger.Surprises.Enqueue($"The callback of {job.Item} was answered {answer.Status} {answer.Body}");
        }
    }
}
