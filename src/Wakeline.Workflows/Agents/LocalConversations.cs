using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Agents;

/// <summary>Conversations without a server. They last as long as the host.</summary>
internal sealed class LocalConversations : IConversations
{
    private readonly Dictionary<string, OrderedDictionary<string, ChatExchange>> _sessions = [];

    public Task<IReadOnlyList<ChatExchange>> ReadAsync(string sessionId, int count, CancellationToken cancellation)
    {
        lock (_sessions)
        {
            return Task.FromResult<IReadOnlyList<ChatExchange>>(
                [.. _sessions.GetValueOrDefault(sessionId)?.Values.TakeLast(count) ?? []]);
        }
    }

    public Task AddAsync(string sessionId, string key, ChatExchange exchange, CancellationToken cancellation)
    {
        lock (_sessions)
        {
            var session = _sessions.GetValueOrDefault(sessionId) ?? (_sessions[sessionId] = []);
            if (session.TryAdd(key, exchange) && session.Count > Limits.Exchanges)
            {
                session.RemoveAt(0);
            }
        }

        return Task.CompletedTask;
    }
}
