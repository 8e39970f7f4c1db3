using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Running;

namespace Wakeline.Nodes.Tests.Webhook;

/// <summary>One node outside any run, as a server has it when a request comes or a timer fires.</summary>
internal sealed class Called : IDisposable
{
    public const string Credentials =
        "credentials: {httpBasicAuth: {name: 'c'}, httpHeaderAuth: {name: 'c'}, jwtAuth: {name: 'c'}}";

    public static readonly DateTimeOffset Now = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    private readonly CompiledWorkflow _workflow;
    private readonly WorkflowHost _host;
    private readonly JsonObject _staticData = [];

    public Called(string type, double version, string parameters, string credential = "{}", string zone = "UTC")
    {
        _workflow = new TestWorkflow { Settings = $"{{timezone: '{zone}'}}" }
            .Add("Node", type, version, parameters, $"{{webhookId: 'abc', {Credentials}}}")
            .Compile();
        _host = TestWorkflow.DefaultHost with
        {
            Time = new FakeTimeProvider(Now),
            FindCredential = (_, _) => new(TestWorkflow.Json(credential).AsObject()),
        };
    }

    public NodeContext Context => DetachedContext.Create(_workflow, _host, "Node", _staticData);

    /// <summary>A request whose headers are each given as <c>name: value</c>.</summary>
    public static WebhookRequest Request(string method, string body = "", params string[] headers) => new(
        method,
        new Uri("http://localhost/webhook/in"),
        headers.Select(header => header.Split(": ", 2)).ToDictionary(parts => parts[0], parts => parts[1]),
        new Dictionary<string, string>(),
        Encoding.UTF8.GetBytes(body));

    /// <summary>A POST whose parts are each a name, a file's name or null, and a text.</summary>
    public static WebhookRequest Multipart(params (string Name, string? File, string Text)[] parts) => Request(
        "POST",
        string.Concat(parts.Select(part => $"--b\r\nContent-Disposition: form-data; name=\"{part.Name}\""
            + (part.File is null ? "" : $"; filename=\"{part.File}\"")
            + $"\r\n\r\n{part.Text}\r\n")) + "--b--\r\n",
        "content-type: multipart/form-data; boundary=b");

    public static string Text(WebhookReply? reply) => Encoding.UTF8.GetString(reply!.Body.Span);

    public static void AssertJson(string expected, JsonNode? actual) =>
        Assert.Equal(Js.Stringify(TestWorkflow.Json(expected)), Js.Stringify(actual));

    public void Dispose() => _workflow.Dispose();
}
