using System.Text;
using System.Text.Json.Nodes;

namespace Wakeline.Benchmarks.Server;

/// <summary>A workflow that is called by a POST to its webhook.</summary>
internal sealed record WebhookWorkflow(string Name, JsonObject Json)
{
    private readonly string _path = "webhook/" + Json["nodes"]!.AsArray()
        .First(node => $"{node!["type"]}" == "n8n-nodes-base.webhook")!["parameters"]!["path"];

    /// <summary>What it must answer to the default body, if it says so.</summary>
    public string? Answer => Json["meta"]?["answer"]?.ToString();

    public static WebhookWorkflow[] ReadAll(string folder) =>
        [.. Directory.GetFiles(folder, "*.json").Order().Select(file => Read(file, text => text))];

    /// <summary>One of those that come with the benchmark, with a mock's address in place of <c>MOCK</c>.</summary>
    public static WebhookWorkflow Own(string file, Uri? mock = null) => Read(
        Path.Combine(AppContext.BaseDirectory, "Server", file), text => text.Replace("MOCK/", mock?.AbsoluteUri));

    public async Task<HttpResponseMessage> PostAsync(HttpClient server, string body)
    {
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        return await server.PostAsync(_path, content);
    }

    /// <exception cref="HttpRequestException">The answer is not a success.</exception>
    public async Task<string> CallAsync(HttpClient server, string body)
    {
        using var response = await PostAsync(server, body);
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }

    private static WebhookWorkflow Read(string file, Func<string, string> fill) =>
        new(Path.GetFileNameWithoutExtension(file), JsonNode.Parse(fill(File.ReadAllText(file)))!.AsObject());
}
