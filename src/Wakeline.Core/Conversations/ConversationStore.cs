using System.Security.Cryptography;
using System.Text;
using Wakeline.Core.Database;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;

namespace Wakeline.Core.Conversations;

/// <summary>One workflow's window memory. To a node, an outage of our database is a pause and not a failure.</summary>
internal sealed class ConversationStore(Postgres postgres, string workflowId) : IConversations
{
    /// <summary>Long enough for an agent that sets itself a yearly timer.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(400);

    /// <summary>Removes some exchanges that are too old, and says how many.</summary>
    public static Task<int> SweepAsync(Postgres postgres, int most) => postgres.ExecuteAsync(
        $"""
        DELETE FROM wakeline_exchanges WHERE ctid = ANY(ARRAY(
            SELECT ctid FROM wakeline_exchanges WHERE created_at < now() - {Lifetime}
            LIMIT {most} FOR UPDATE SKIP LOCKED))
        """);

    public async Task<IReadOnlyList<ChatExchange>> ReadAsync(
        string sessionId, int count, CancellationToken cancellation)
    {
        Task<List<ChatExchange>> ReadAsync(Session session) => session.QueryAsync(
            $"""
            SELECT * FROM (
                SELECT number, prompt, answer FROM wakeline_exchanges
                WHERE workflow_id = {workflowId} AND session_hash = {Hash(sessionId)}
                ORDER BY number DESC LIMIT {count}) latest
            ORDER BY number
            """,
            row => new ChatExchange(Text(row, "prompt"), Text(row, "answer")));

        return await Postgres.PatientlyAsync(() => postgres.ReadAsync(ReadAsync), cancellation);
    }

    public Task AddAsync(string sessionId, string key, ChatExchange exchange, CancellationToken cancellation)
    {
        var session = Hash(sessionId);
        var (prompt, answer) = (Encoding.UTF8.GetBytes(exchange.Prompt), Encoding.UTF8.GetBytes(exchange.Answer));
        Task<int> AddAsync() => postgres.ExecuteAsync(
            $"""
            WITH added AS (
                INSERT INTO wakeline_exchanges (workflow_id, session_hash, step_key, prompt, answer)
                SELECT id, {session}, {key}, {prompt}, {answer} FROM wakeline_workflows WHERE id = {workflowId}
                ON CONFLICT DO NOTHING RETURNING number
            )
            DELETE FROM wakeline_exchanges WHERE EXISTS (SELECT FROM added) AND ctid = ANY(ARRAY(
                SELECT ctid FROM wakeline_exchanges WHERE workflow_id = {workflowId} AND session_hash = {session}
                ORDER BY number DESC OFFSET {Limits.Exchanges - 1}))
            """);

        return Postgres.PatientlyAsync(AddAsync, cancellation);
    }

    private static byte[] Hash(string sessionId) => SHA256.HashData(Encoding.UTF8.GetBytes(sessionId));

    private static string Text(Row row, string column) => Encoding.UTF8.GetString(row.Get<byte[]>(column));
}
