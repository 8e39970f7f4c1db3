namespace Wakeline.Workflows;

/// <summary>One thing that was said to an agent, and what it answered.</summary>
/// <param name="Prompt">What it was told.</param>
/// <param name="Answer">Its final answer.</param>
public sealed record ChatExchange(string Prompt, string Answer);

/// <summary>What one workflow's agents remember, by session. Only Wakeline implements it, so it may grow.</summary>
public interface IConversations
{
    /// <summary>Up to a number of a session's latest exchanges, the earliest first. An unknown one has none.</summary>
    Task<IReadOnlyList<ChatExchange>> ReadAsync(string sessionId, int count, CancellationToken cancellation);

    /// <summary>Adds an exchange unless the session has one with that key, and drops those past its limit.</summary>
    Task AddAsync(string sessionId, string key, ChatExchange exchange, CancellationToken cancellation);
}
