using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Reflection;
using System.Text.Json;
using System.Threading.Channels;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.DurableTask.Protobuf;
using Wakeline.Cli.Hosting;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>
/// Plays the part of Azure's host towards the real worker process: it speaks the worker's gRPC protocol, proxies HTTP
/// to it, and records the orchestrations that it starts. It has no router and no Durable engine.
/// </summary>
internal sealed class MockAzureHost : IAsyncDisposable
{
    // The worker keeps its protocol's classes internal, but their descriptor is enough to speak it as JSON.
    private static readonly MessageDescriptor Protocol = (MessageDescriptor)Assembly
        .Load("Microsoft.Azure.Functions.Worker.Grpc").GetTypes().Single(type => type.Name == "StreamingMessage")
        .GetProperty("Descriptor")!.GetValue(null)!;

    private readonly WebApplication _app;
    private readonly Channel<JsonNode> _fromWorker = Channel.CreateUnbounded<JsonNode>();
    private readonly TaskCompletionSource<HttpResponse> _toWorker =
        new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Process _worker = null!;
    private Uri _workerUrl = null!;

    private MockAzureHost()
    {
        _app = LocalServer.CreateBuilder(ListenForGrpc).Build();
        _app.MapPost("/{service}/{call}", ServeAsync);
    }

    /// <summary>What the worker says that its functions are, by name.</summary>
    public Dictionary<string, JsonNode> Functions { get; private set; } = [];

    public ConcurrentQueue<CreateInstanceRequest> Started { get; } = new();

    /// <summary>The files that the worker has mapped. Only Linux tells.</summary>
    public IEnumerable<string> Libraries =>
        File.ReadLines($"/proc/{_worker.Id}/maps").Select(line => line.Split('/')[^1]);

    public static async Task<MockAzureHost> StartAsync(string appFolder, Dictionary<string, string> settings)
    {
        var host = new MockAzureHost();
        await host._app.StartAsync();
        var start = new ProcessStartInfo(
            "dotnet",
            [
                Path.Combine(appFolder, "Wakeline.Functions.dll"),
                "--functions-uri", host._app.Urls.Single(),
                "--functions-worker-id", "worker",
                "--functions-request-id", "start",
                "--functions-grpc-max-message-length", $"{int.MaxValue}",
            ])
        {
            WorkingDirectory = appFolder,
            Environment = { ["FUNCTIONS_APPLICATION_DIRECTORY"] = appFolder },
        };
        foreach (var (name, value) in settings)
        {
            start.Environment[name] = value;
        }

        host._worker = Process.Start(start)!;
        await host.LoadFunctionsAsync(appFolder);

        // The worker names its HTTP port before it listens on it.
        await EventuallyAsync(host.ConnectToWorkerAsync);
        return host;
    }

    public IEnumerable<JsonNode> Bindings(string function) =>
        Functions[function]["rawBindings"]!.AsArray().Select(binding => JsonNode.Parse($"{binding}")!);

    /// <summary>Invokes a function and returns its return value. Route values come as the trigger's metadata.</summary>
    public async Task<JsonNode?> InvokeAsync(
        string function, object trigger, object? route = null, string? invocationId = null)
    {
        var sidecar = new { rpcBaseUrl = _app.Urls.Single(), taskHubName = "wakeline" };
        var durable = new { @string = JsonSerializer.Serialize(sidecar) };
        var inputData =
            from binding in Bindings(function)
            where binding.Text("direction") == "In"
            let data = binding.Text("type") == "durableClient" ? durable : trigger
            select new { name = binding.Text("name"), data };
        var invocationRequest = new
        {
            invocationId = invocationId ?? $"{Guid.NewGuid()}",
            functionId = Functions[function].Text("functionId"),
            inputData,
            triggerMetadata = Values(route).ToDictionary(value => value.Key, value => new { @string = value.Value }),
            traceContext = new { },
        };
        return (await AskAsync(new { invocationRequest }, "invocationResponse"))["returnValue"];
    }

    public async Task<Answer> RequestAsync(
        string function, string key, object? route = null, object? body = null, params (string, string)[] headers)
    {
        var id = $"{Guid.NewGuid()}";
        var trigger = Bindings(function).Single(binding => binding.Text("type") == "httpTrigger");
        var path = Values(route).Aggregate(
            trigger.Text("route").Replace("{*", "{"),
            (template, one) => template.Replace($"{{{one.Key}}}", one.Value));
        var methods = trigger["methods"]!.AsArray().Select(method => $"{method}".ToUpperInvariant()).ToArray();
        var invoking = InvokeAsync(function, new { http = new { } }, route, id);
        var answer = await new Api(_workerUrl, key).SendAsync(
            methods.Contains("POST") ? "POST" : methods[0],
            $"/{path}",
            body,
            [
                ("x-ms-invocation-id", id),
                ("X-Forwarded-Host", "app.example.test"),
                ("X-Forwarded-Proto", "https"),
                .. headers,
            ]);
        await invoking;
        return answer;
    }

    public async ValueTask DisposeAsync()
    {
        _worker.Kill();
        await _worker.WaitForExitAsync();
        _worker.Dispose();
        await _app.DisposeAsync();
    }

    private static void ListenForGrpc(KestrelServerOptions kestrel) =>
        kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2);

    private static Dictionary<string, string> Values(object? route) =>
        JsonSerializer.SerializeToElement(route ?? new { }).Deserialize<Dictionary<string, string>>()!;

    private async Task LoadFunctionsAsync(string functionAppDirectory)
    {
        var ready = await AskAsync(new { workerInitRequest = new { functionAppDirectory } }, "workerInitResponse");
        _workerUrl = new Uri(ready.Text("capabilities.HttpUri"));
        var functionsMetadataRequest = new { functionAppDirectory };
        var indexed = await AskAsync(new { functionsMetadataRequest }, "functionMetadataResponse");
        Functions = indexed["functionMetadataResults"]!.AsArray().OfType<JsonNode>()
            .ToDictionary(function => function.Text("name"));
        foreach (var metadata in Functions.Values)
        {
            var functionLoadRequest = new { functionId = metadata.Text("functionId"), metadata };
            await AskAsync(new { functionLoadRequest }, "functionLoadResponse");
        }
    }

    private async Task ConnectToWorkerAsync()
    {
        using var client = new TcpClient();
        await client.ConnectAsync(_workerUrl.Host, _workerUrl.Port);
    }

    private async Task<JsonNode> AskAsync(object message, string answer)
    {
        var stream = await _toWorker.Task.WaitAsync(Patience);
        await WriteAsync(stream, Protocol.Parser.ParseJson(JsonSerializer.Serialize(message)));
        while (true)
        {
            if ((await _fromWorker.Reader.ReadAsync().AsTask().WaitAsync(Patience))[answer] is { } reply)
            {
                Assert.True($"{reply["result"]?["status"]}" == "Success", reply.ToJsonString());
                return reply;
            }
        }
    }

    private async Task ServeAsync(HttpContext http)
    {
        var call = $"{http.Request.RouteValues["call"]}";
        http.Response.ContentType = "application/grpc";
        await http.Response.StartAsync();
        var header = new byte[5];
        while (await http.Request.Body.ReadAtLeastAsync(header, header.Length, throwOnEndOfStream: false) > 0)
        {
            var message = new byte[BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(1))];
            await http.Request.Body.ReadExactlyAsync(message);
            if (call == "EventStream")
            {
                _toWorker.TrySetResult(http.Response);
                var json = JsonFormatter.Default.Format(Protocol.Parser.ParseFrom(message));
                _fromWorker.Writer.TryWrite(JsonNode.Parse(json)!);
                continue;
            }

            if (call == "StartInstance")
            {
                Started.Enqueue(CreateInstanceRequest.Parser.ParseFrom(message));
            }

            // To the Durable client, an empty message means success, and that an instance does not exist.
            await WriteAsync(http.Response, new GetInstanceResponse());
        }

        http.Response.AppendTrailer("grpc-status", "0");
    }

    private static async Task WriteAsync(HttpResponse response, IMessage message)
    {
        byte[] frame = [0, 0, 0, 0, 0, .. message.ToByteArray()];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), frame.Length - 5);
        await response.Body.WriteAsync(frame);
    }
}
