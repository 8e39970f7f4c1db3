using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.HttpRequest;

/// <summary>A request as it arrived.</summary>
internal sealed record Received(string Method, string Target, IHeaderDictionary Headers, byte[] Bytes)
{
    public string Body => Encoding.UTF8.GetString(Bytes);
}

/// <summary>Kestrel on a free port, recording what it is sent.</summary>
internal sealed class LoopbackServer(WebApplication app, ConcurrentQueue<Received> requests) : IAsyncDisposable
{
    public string Url => app.Urls.Single();

    public IReadOnlyList<Received> Requests => [.. requests];

    public static Task<LoopbackServer> StartAsync(
        string body = "{}",
        string type = "application/json",
        int status = 200) =>
        StartAsync(http => AnswerAsync(http, body, type, status));

    public static async Task<LoopbackServer> StartAsync(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0);
            kestrel.ResponseHeaderEncodingSelector = _ => Encoding.UTF8;
        });
        var (app, requests) = (builder.Build(), new ConcurrentQueue<Received>());
        app.Run(async http =>
        {
            using var body = new MemoryStream();
            await http.Request.Body.CopyToAsync(body);
            var target = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
            var headers = new HeaderDictionary(http.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase));
            var received = new Received(http.Request.Method, target, headers, body.ToArray());
            requests.Enqueue(received);
            http.Features.Set(received);
            await answer(http);
        });
        await app.StartAsync();
        return new LoopbackServer(app, requests);
    }

    public static Task AnswerAsync(HttpContext http, string body, string type = "application/json", int status = 200)
    {
        (http.Response.StatusCode, http.Response.ContentType) = (status, type);
        return http.Response.WriteAsync(body);
    }

    /// <summary>A workflow of one HTTP Request node that calls this server, with any more parameters.</summary>
    public TestWorkflow Call(
        string more = "",
        string path = "/",
        double version = 4.2,
        string settings = "{}",
        WorkflowHost? host = null)
    {
        var url = $"{(path.Contains("{{") ? "=" : "")}{Url}{path}";
        return new TestWorkflow { Host = host ?? TestWorkflow.DefaultHost }
            .Then("Node", "httpRequest", version, $"{{url: '{url}', {more}}}", settings);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
