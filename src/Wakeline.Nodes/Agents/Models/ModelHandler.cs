using System.Text;

namespace Wakeline.Nodes.Agents.Models;

/// <summary>
/// Carries the OpenAI library's requests the way that all of a node's go: under the outbound policy and the
/// credential's rate limit, with the same retries and words for failures. The library never sees the key.
/// </summary>
internal sealed class ModelHandler(ModelService model, NodeContext context, ServiceClient service) : HttpMessageHandler
{
    private const int MaxReplyBytes = 32 * 1024 * 1024;

    private readonly string _name = $"The model \"{model.Model}\"";
    private readonly HttpMessageInvoker _network = context.Host.Http;
    private readonly double _timeout = context.Parameters.Number("options.timeout") is > 0 and var set ? set : 600_000;

    private readonly SendRules _rules = new()
    {
        MaxRetries = Math.Clamp(context.Parameters.WholeNumber("options.maxRetries", 2), 0, 100),
        FreeRetries = 0,
        RetriesWrites = true,
    };

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var body = Js.Parse(await request.Content!.ReadAsByteArrayAsync(cancellationToken))!.AsObject();
        var call = new HttpCall(model.BaseUrl.Trim().TrimEnd('/') + request.RequestUri!.AbsolutePath + model.Query)
        {
            Method = HttpMethod.Post,
            Headers = [new("Content-Type", "application/json"), new("User-Agent", "Wakeline"), .. model.Headers],
            Body = Encoding.UTF8.GetBytes(Js.Stringify(WithFields(body))),
            Timeout = TimeSpan.FromMilliseconds(Math.Min(_timeout, int.MaxValue)),
            MaxRedirects = 0,
            MaxReplyBytes = MaxReplyBytes,
        };
        var reply = await service.SendAsync(call, _rules, 0, each => each.SendAsync(_network, cancellationToken));
        var answer = Js.Stringify(Read(reply));
        return new HttpResponseMessage { Content = new StringContent(answer, Encoding.UTF8, "application/json") };
    }

    private JsonObject WithFields(JsonObject body)
    {
        foreach (var (name, value) in model.Fields)
        {
            body[name] = (name, body[name], value?.DeepClone()) switch
            {
                ("tools", JsonArray own, JsonArray more) =>
                    new JsonArray([.. own.Concat(more).Select(tool => tool?.DeepClone())]),
                var (_, _, copy) => copy,
            };
        }

        // The library gives a turn of tool calls no content, which some servers insist on.
        foreach (var message in (body["messages"] as JsonArray ?? []).OfType<JsonObject>())
        {
            message["content"] ??= "";
        }

        // Unless told otherwise, the Responses API takes every optional argument of a tool for a required one.
        foreach (var tool in model.UsesResponses ? (body["tools"] as JsonArray ?? []).OfType<JsonObject>() : [])
        {
            if (Js.AsString(tool["type"]) == "function")
            {
                tool["strict"] ??= false;
            }
        }

        return body;
    }

    private JsonObject Read(HttpReply reply)
    {
        var mask = new SecretMask();
        mask.Add(model.Headers.SelectMany(header => new[] { header.Value, header.Value.Split(' ', 2)[^1] }));
        var remedy = model.UsesResponses
            ? "Check the model and the base URL, or switch \"responsesApiEnabled\" off."
            : "Check the model and the base URL.";
        if (!reply.IsSuccess)
        {
            var isMissing = EitherApiClient.IsNotServed(reply.Status);
            throw new ServiceException(mask.Hide(reply), _name, isMissing ? remedy : null);
        }

        var answer = Js.TryParse(Encoding.UTF8.GetString(reply.Body.Span), out var json) ? json as JsonObject : null;
        if ((answer?["error"] ?? FieldPath.Get(answer, "choices[0].error")) is { } error && Js.IsTruthy(error))
        {
            var said = Js.ToTextOrJson((error as JsonObject)?["message"] ?? error);
            throw new NodeException($"{_name} failed: {mask.Hide(said)}");
        }

        return (!model.UsesResponses ? Completion.Tidy(answer) : answer?["output"] is JsonArray ? answer : null)
            ?? throw new NodeException($"What {reply.Address} sent is not a model's answer. {remedy}");
    }
}
