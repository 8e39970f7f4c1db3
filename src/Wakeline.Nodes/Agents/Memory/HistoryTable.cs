using System.Text.RegularExpressions;
using Npgsql;
using Wakeline.Nodes.Agents.Models;
using Wakeline.Nodes.Postgres;
using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Agents.Memory;

/// <summary>One session's rows in a table with the layout of n8n's chat histories. It is made on first use.</summary>
internal sealed partial class HistoryTable(NodeContext context, string session)
{
    private readonly string _table = Spell(context.Parameters.Text("tableName").Trim());

    public async Task<IEnumerable<Remembered>> ReadAsync(long count)
    {
        await using var db = await PostgresConnections.OpenAsync(context);
        await CreateIfMissingAsync(db);
        var rows = await RunAsync(
            db,
            $"""
            SELECT jsonb_agg(message ORDER BY id)::text FROM (
                SELECT id, message FROM {_table}
                WHERE session_id = $1 AND message->>'type' IN ('human', 'ai', 'system')
                  AND coalesce(message->'tool_calls', '[]') IN ('[]', 'null')
                ORDER BY id DESC LIMIT $2) latest
            """,
            session,
            count);
        return Js.Parse(rows as string ?? "[]")!.AsArray()
            .Select(message => new Remembered(Js.ToText(message!["type"]), Completion.TextOf(message["content"])));
    }

    /// <summary>The answer's row carries the step's key. The lock keeps an exchange's two rows together.</summary>
    public async Task AddAsync(ChatExchange exchange)
    {
        var (prompt, answer) = (Message("human", exchange.Prompt), Message("ai", exchange.Answer));
        (answer["tool_calls"], answer["invalid_tool_calls"]) = (new JsonArray(), new JsonArray());
        answer["response_metadata"] = new JsonObject { ["wakeline_step"] = context.IdempotencyKey };
        await using var db = await PostgresConnections.OpenAsync(context);
        await using var transaction = await db.BeginTransactionAsync(context.Cancellation);
        await LockAsync(db, $"{_table} {session}");
        await RunAsync(
            db,
            $"""
            INSERT INTO {_table} (session_id, message)
            SELECT $1, message FROM (VALUES (1, $2::jsonb), (2, $3::jsonb)) AS pair (place, message)
            WHERE NOT EXISTS (
                SELECT FROM {_table} WHERE session_id = $1 AND message->'response_metadata'->>'wakeline_step' = $4)
            ORDER BY place
            """,
            session,
            Js.Stringify(prompt),
            Js.Stringify(answer),
            context.IdempotencyKey);
        await transaction.CommitAsync(context.Cancellation);
    }

    /// <summary>n8n puts the name into its SQL as it is, so one without quotes is in lower case there.</summary>
    private static string Spell(string name) => TableName().Match(name) is { Success: true } match
        ? string.Join('.', match.Groups["part"].Captures.Select(part =>
            part.Value.StartsWith('"') ? part.Value : Statement.Quote(part.Value.ToLowerInvariant())))
        : Statement.Quote(name);

    // jsonb holds neither NUL nor half of a surrogate pair.
    private static JsonObject Message(string type, string text) => new()
    {
        ["type"] = type,
        ["content"] = string.Concat(text.Replace('\0', '\uFFFD').EnumerateRunes()),
        ["additional_kwargs"] = new JsonObject(),
        ["response_metadata"] = new JsonObject(),
    };

    [GeneratedRegex("""^(?<part>[\p{L}_][\w$]*|"[^"\0]+")(\.(?<part>[\p{L}_][\w$]*|"[^"\0]+"))?\z""")]
    private static partial Regex TableName();

    /// <summary>It looks first, since even IF NOT EXISTS needs the right to create.</summary>
    private async Task CreateIfMissingAsync(NpgsqlConnection db)
    {
        const string Exists = "SELECT to_regclass($1) IS NOT NULL";
        if (await RunAsync(db, Exists, _table) is true)
        {
            return;
        }

        await using var transaction = await db.BeginTransactionAsync(context.Cancellation);
        await LockAsync(db, _table);
        await RunAsync(
            db,
            $"""
            CREATE TABLE IF NOT EXISTS {_table} (
                id serial PRIMARY KEY, session_id varchar(255) NOT NULL, message jsonb NOT NULL,
                UNIQUE (session_id, id))
            """);
        await transaction.CommitAsync(context.Cancellation);
    }

    private Task<object?> LockAsync(NpgsqlConnection db, string name) =>
        RunAsync(db, "SELECT pg_advisory_xact_lock(hashtextextended($1, 0))::text", name);

    private async Task<object?> RunAsync(NpgsqlConnection db, string sql, params object[] values)
    {
        await using var command = Commands.Create(db, sql, values);
        try
        {
            return await command.ExecuteScalarAsync(context.Cancellation);
        }
        catch (NpgsqlException error)
        {
            throw new NodeException($"The table {_table} cannot be used: {Failures.Explain(error).Message}", error);
        }
    }
}
