using System.Net;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Tests.RateLimits;

/// <summary>A service that answers as it is told to, and a node as an author would write it for that service.</summary>
internal sealed class PagedService(params string[] answers) : HttpMessageHandler
{
    public SkippingClock Clock { get; } = new();

    /// <summary>The paths that were asked for, such as <c>a1</c> for the first page of the item <c>a</c>.</summary>
    public List<string> Requests { get; } = [];

    public List<TimeSpan> Parks { get; } = [];

    public string Credential { get; init; } = "";

    public string Parameters { get; init; } = "";

    public string Settings { get; init; } = "";

    public RateLimit? UsualLimit { get; init; }

    public string Body { get; init; } = "{}";

    /// <summary>Runs the node on items with one-letter names. After a park it goes on from the saved bytes.</summary>
    public async Task<RunState> RunAsync(string items)
    {
        var node = new PagingNode(UsualLimit);
        var sketch = new Sketch("N:paging", "S>N", node)
            .Node("N", $"{{parameters: {{{Parameters}}}, credentials: {{acme: {{name: 'A'}}}}, {Settings}}}");
        var file = Sketch.Literal($"[{{name: 'A', type: 'acme', data: {{apiKey: 'hush-hush', {Credential}}}}}]");
        using var http = new HttpMessageInvoker(this, disposeHandler: false);
        var host = new CredentialFile(file, new([node]), _ => { }).Equip(new() { Http = http, Time = Clock });
        using var workflow = sketch.Compile();
        Item[] input = [.. items.Select(name => new Item(new() { ["name"] = $"{name}" }))];
        var run = WorkflowRun.Start(workflow, host, new RunRequest { Input = input });
        await run.RunAsync();
        while (run.State.Status == RunStatus.Waiting)
        {
            Parks.Add(run.State.Suspension!.Until!.Value - Clock.GetUtcNow());
            Clock.Skip(Parks[^1]);
            var (head, journal) = Checkpoint.Take(run.State);
            run = new WorkflowRun(workflow, host, Checkpoint.Restore(head, [journal]));
            run.Resume();
            await run.RunAsync();
        }

        return run.State;
    }

    /// <summary>An answer is a status and perhaps a <c>Retry-After</c>. After the last come successes.</summary>
    protected override Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var answer = (answers.ElementAtOrDefault(Requests.Count) ?? "200").Split(' ');
        Requests.Add(request.RequestUri!.AbsolutePath[1..]);
        var status = answer[0] == "reset" ? throw new IOException("Reset.") : Enum.Parse<HttpStatusCode>(answer[0]);
        var response = new HttpResponseMessage(status)
        {
            Content = new StringContent(status == HttpStatusCode.OK ? $"\"{Requests[^1]}\"" : Body),
        };
        response.Headers.TryAddWithoutValidation("Retry-After", answer[1..]);
        return Task.FromResult(response);
    }

    private sealed class PagingNode(RateLimit? usual) : ItemNode
    {
        public override NodeDescription Description { get; } = new("paging", "Paging")
        {
            Credentials = [new("acme") { RateLimit = usual }],
            Parameters = [Parameter.Text("method", "GET"), Parameter.Number("pages", 1), SendRules.Options],
        };

        protected override async ValueTask ExecuteAsync(ItemContext item)
        {
            var client = await ServiceClient.ForAsync(item.Node, "acme");
            for (var page = 1; page <= item.Parameters.Number("pages"); page++)
            {
                var reply = await client.SendAsync(new HttpCall($"http://acme.test/{item.Input.Json["name"]}{page}")
                {
                    Method = HttpMethod.Parse(item.Parameters.Text("method")),
                });
                item.Emit(new JsonObject { ["got"] = JsonNode.Parse(reply.EnsureSuccess("Acme").Body.Span) });
            }
        }
    }
}
