using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Testing;

namespace Wakeline.Workflows.Tests.Declarative;

/// <summary>A request as a node sent it.</summary>
internal sealed record Sent(string Method, string Url, Dictionary<string, string> Headers, string? Body)
{
    /// <summary>The method, the URL and any body.</summary>
    public override string ToString() => $"{Method} {Url} {Body}".TrimEnd();
}

/// <summary>Stands in for the network: records a node's requests, and answers them in turn.</summary>
internal sealed class FakeService(params HttpResponseMessage[] answers)
{
    private readonly Queue<HttpResponseMessage> _answers = new(answers);

    public List<Sent> Requests { get; } = [];

    /// <summary>The fields of the node's credentials, by their types.</summary>
    public Dictionary<string, string> Credentials { get; } = [];

    public static JsonNode Literal(string text) =>
        Js.TryParseLiteral(text, out var value) ? value! : throw new FormatException($"Not JSON: {text}");

    /// <summary>An answer of JSON, given as JavaScript would spell it, with headers as <c>name: value</c>.</summary>
    public static HttpResponseMessage Answer(string json, int status = 200, params string[] headers)
    {
        var response = Raw(Encoding.UTF8.GetBytes(Js.Stringify(Literal(json))), "application/json", status);
        foreach (var header in headers.Select(line => line.Split(": ", 2)))
        {
            response.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        return response;
    }

    public static HttpResponseMessage Raw(byte[] body, string type, int status = 200)
    {
        var content = new ByteArrayContent(body);
        content.Headers.TryAddWithoutValidation("Content-Type", type);
        return new HttpResponseMessage((HttpStatusCode)status) { Content = content };
    }

    public static void AssertItems(string expected, IEnumerable<Item> items) => Assert.Equal(
        Js.Stringify(Literal(expected)),
        Js.Stringify(new JsonArray([.. items.Select(item => item.CloneJson())])));

    public async Task<IReadOnlyList<Item>> RunAsync(Node node, string parameters = "{}", params Item[] input)
    {
        var test = new NodeTest(node) { Parameters = parameters, Respond = RespondAsync };
        foreach (var (type, fields) in Credentials)
        {
            test.Credentials[type] = fields;
        }

        return (await test.RunAsync(input.Length > 0 ? input : [new Item([])])).Outputs[0];
    }

    public async Task<string> FailAsync(Node node, string parameters = "{}") =>
        (await Assert.ThrowsAsync<NodeException>(() => RunAsync(node, parameters))).Message;

    public void AssertSent(params string[] expected) => Assert.Equal(expected, Requests.Select(each => $"{each}"));

    public async Task<HttpResponseMessage> RespondAsync(HttpRequestMessage request)
    {
        var headers = request.Headers.NonValidated.AsEnumerable().Concat(request.Content?.Headers.NonValidated ?? [])
            .ToDictionary(header => header.Key, header => $"{header.Value}", StringComparer.OrdinalIgnoreCase);
        var body = request.Content is null ? null : await request.Content.ReadAsStringAsync();
        Requests.Add(new(request.Method.Method, request.RequestUri!.OriginalString, headers, body));
        return _answers.TryDequeue(out var answer) ? answer : Answer("{}");
    }
}
