using System.ClientModel;
using System.ClientModel.Primitives;
using Microsoft.Extensions.AI;
using OpenAI;
using OpenAI.Chat;
using OpenAI.Responses;

namespace Wakeline.Nodes.Agents.Models;

/// <summary>An OpenAI-compatible service, as one model node is set up to call it.</summary>
/// <param name="BaseUrl">What comes before <c>/chat/completions</c>.</param>
/// <param name="Model">The model's name.</param>
/// <param name="Fields">Fields that are laid over each request's body.</param>
internal sealed record ModelService(string BaseUrl, string Model, JsonObject Fields)
{
    /// <summary>The library writes requests for this address, and the handler sends them to the real one.</summary>
    private static readonly Uri Placeholder = new("http://model.invalid");

    public required IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; }

    /// <summary>With its question mark, or blank.</summary>
    public string Query { get; init; } = "";

    public bool UsesResponses { get; init; }

    public IChatClient Connect(NodeContext context, ServiceClient service)
    {
        if (Model.Trim() == "")
        {
            throw new NodeException($"\"{context.Name}\" names no model. Choose one.");
        }

        var http = new HttpClient(new ModelHandler(this, context, service)) { Timeout = Timeout.InfiniteTimeSpan };
        var unused = new ApiKeyCredential("unused");
#pragma warning disable OPENAI001 // The library marks its Responses client as experimental, and has no other.
        return UsesResponses
            ? new ResponsesClient(unused, Through(http, new ResponsesClientOptions { Endpoint = Placeholder }))
                .AsIChatClient(Model)
            : new ChatClient(Model, unused, Through(http, new OpenAIClientOptions { Endpoint = Placeholder }))
                .AsIChatClient();
#pragma warning restore OPENAI001
    }

    private static T Through<T>(HttpClient http, T options)
        where T : ClientPipelineOptions
    {
        options.Transport = new HttpClientPipelineTransport(http);
        options.RetryPolicy = new ClientRetryPolicy(maxRetries: 0);
        options.NetworkTimeout = Timeout.InfiniteTimeSpan;
        return options;
    }
}
