using Microsoft.Extensions.AI;

namespace Wakeline.Nodes.Agents.Models;

/// <summary>The model that serves one item, and the one to fall back on. Each request is a step.</summary>
/// <param name="nodes">In the order in which they are tried.</param>
/// <param name="pause">Is awaited before each request that really goes out.</param>
internal sealed class Model(IReadOnlyList<AttachedNode> nodes, Func<Task> pause)
{
    private Task<JsonObject>? _ahead;

    public bool AnswersInJson => OpenAiOptions.AsksForJson(nodes[0].Context.Parameters);

    /// <summary>Sends the request that <see cref="AskAsync"/> is to be given next, and does not wait for it.</summary>
    public async Task AskAheadAsync(List<ChatMessage> messages, ChatOptions options)
    {
        if (!nodes[0].IsReplaying)
        {
            var connecting = ConnectAsync(nodes[0]);
            await ((Task)connecting).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _ahead = SendAsync(connecting, messages, options, nodes[0].Context.Cancellation);
        }
    }

    /// <exception cref="NodeException">Every model failed.</exception>
    public async Task<Turn> AskAsync(List<ChatMessage> messages, ChatOptions options)
    {
        var failures = new List<string>();
        foreach (var node in nodes)
        {
            try
            {
                (var ahead, _ahead) = (_ahead, null);
                return new Turn(await node.StepAsync(
                    () => ahead ?? SendAsync(ConnectAsync(node), messages, options, node.Context.Cancellation)));
            }
            catch (NodeException failure)
            {
                failures.Add(failure.Message);
            }
        }

        throw new NodeException(string.Join(" The fallback failed too: ", failures));
    }

    private static async Task<IChatClient> ConnectAsync(AttachedNode node) => node.Node is ChatModelNode model
        ? await model.CreateClientAsync(node.Context)
        : throw new NodeException($"\"{node.Context.Name}\" is not a chat model. Attach one that is.");

    private async Task<JsonObject> SendAsync(
        Task<IChatClient> connecting, List<ChatMessage> messages, ChatOptions options, CancellationToken cancellation)
    {
        using var client = await connecting;
        await pause();
        return Turn.Record(await client.GetResponseAsync(messages, options, cancellation));
    }
}
