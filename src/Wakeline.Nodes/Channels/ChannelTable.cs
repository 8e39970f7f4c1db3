using Npgsql;
using Wakeline.Nodes.Postgres;
using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Channels;

/// <summary>The channel table in a credential's database. It uses only the nine columns that n8n's nodes do.</summary>
internal sealed class ChannelTable(NpgsqlConnection connection, CancellationToken cancel) : IAsyncDisposable
{
    private const string Table = "n8n_postgresql_event_channel";
    private const string Deadline = "created_at + timeout_seconds * interval '1 second'";

    /// <summary>Any kind of credential counts, so that an imported node never falls back to the own database.</summary>
    public static bool IsNamedBy(NodeContext context) => context.CredentialTypes.Any();

    public static async Task<ChannelTable> OpenAsync(NodeContext context)
    {
        var login = PostgresLogin.Of(await context.GetCredentialAsync(context.CredentialTypes.First()));
        return new ChannelTable(await PostgresConnections.OpenAsync(context, login), context.Cancellation);
    }

    /// <summary>Inserts those that are not there yet, a microsecond apart so that they are claimed in order.</summary>
    public Task SendAsync(Guid[] ids, IReadOnlyList<OutgoingCommand> commands) => QueryAsync(
        $"""
        INSERT INTO {Table} (id, channel_key, event_type, command, timeout_seconds, created_at)
        SELECT id, channel, kind, command, seconds, now() + place * interval '1 microsecond'
        FROM unnest($1, $2, $3, $4, $5) WITH ORDINALITY AS sent (id, channel, kind, command, seconds, place)
        ON CONFLICT (id) DO NOTHING
        """,
        ids,
        commands.Select(command => command.Channel).ToArray(),
        commands.Select(command => command.EventType).ToArray(),
        commands.Select(command => command.Text).ToArray(),
        commands.Select(command => command.TimeoutSeconds).ToArray());

    /// <summary>Times out those that are overdue, and gives the results if all have ended, or else null.</summary>
    public async Task<IReadOnlyList<ErrandResult>?> CollectAsync(Guid[] ids)
    {
        await QueryAsync(
            $"""
            UPDATE {Table} SET state = 'error', updated_at = now(), result_data = jsonb_build_object(
                'code', 'timeout',
                'error', format('The command timed out after %s s. %s', timeout_seconds,
                    CASE state WHEN 'sent' THEN 'Nobody claimed it.' ELSE 'It was claimed, but no result came.' END))
            WHERE id = ANY($1) AND state IN ('sent', 'processing') AND {Deadline} <= now()
            """,
            ids);
        var rows = await QueryAsync(
            $"""
            SELECT json_build_object('state', state, 'result', result_data)
            FROM unnest($1) WITH ORDINALITY AS sent (id, place) LEFT JOIN {Table} USING (id)
            WHERE NOT EXISTS (SELECT FROM {Table} WHERE id = ANY($1) AND state IN ('sent', 'processing'))
            ORDER BY place
            """,
            ids);
        return rows.Count == 0 ? null : [.. ids.Zip(rows, ToResult)];
    }

    public ValueTask<NpgsqlTransaction> BeginAsync() => connection.BeginTransactionAsync(cancel);

    /// <summary>Claims the oldest command that is in time, and shows it as the HTTP API would.</summary>
    public async Task<JsonObject?> ClaimAsync(ChannelSubscription wanted) => (await QueryAsync(
        $"""
        UPDATE {Table} SET state = 'processing', updated_at = now()
        WHERE id = (
            SELECT id FROM {Table}
            WHERE channel_key = $1 AND $2 IN ('', event_type) AND state = 'sent' AND {Deadline} > now()
            ORDER BY created_at LIMIT 1 FOR UPDATE SKIP LOCKED)
        RETURNING json_build_object(
            'id', id, 'channel', channel_key, 'eventType', event_type, 'command', command,
            'timeoutSeconds', timeout_seconds, 'createdAt', created_at)
        """,
        wanted.Channel,
        wanted.EventType ?? "")).SingleOrDefault();

    /// <summary>Ends a command. The answer is false if it has ended already.</summary>
    /// <remarks>It matches <c>sent</c> too, and so waits for a claim that has not been committed yet.</remarks>
    public async Task<bool> FinishAsync(Guid id, JsonNode? result)
    {
        var state = ChannelNodes.StateAfter(result);
        var rows = await QueryAsync(
            $"""
            WITH finished AS (
                UPDATE {Table} SET state = '{state}', result_data = $2::jsonb, updated_at = now()
                WHERE id = $1 AND state IN ('sent', 'processing') RETURNING id)
            SELECT json_build_object('accepted', EXISTS (SELECT FROM finished)) FROM {Table} WHERE id = $1
            """,
            id,
            Js.Stringify(result));
        return rows is [var row]
            ? Js.IsTruthy(row["accepted"])
            : throw new NodeException($"This database has no command {id}. Use the credential that the trigger has.");
    }

    public ValueTask DisposeAsync() => connection.DisposeAsync();

    private static ErrandResult ToResult(Guid id, JsonObject row)
    {
        var result = row["result"]?.DeepClone();
        var error = Js.AsString(row["state"]) switch
        {
            "completed" => null,
            "error" => Js.ToTextOrJson(ChannelNodes.ErrorOf(result) ?? result ?? "The command failed."),
            _ => "The command's row was deleted before its result was read.",
        };
        return new ErrandResult($"{id}", [new Item(result as JsonObject ?? new() { ["result"] = result })], error);
    }

    private async Task<List<JsonObject>> QueryAsync(string sql, params object[] values)
    {
        await using var command = Commands.Create(connection, sql, values);
        try
        {
            await using var reader = await command.ExecuteReaderAsync(cancel);
            var rows = new List<JsonObject>();
            while (await reader.ReadAsync(cancel))
            {
                rows.Add(Js.Parse(reader.GetString(0))!.AsObject());
            }

            return rows;
        }
        catch (PostgresException refusal)
        {
            throw new NodeException(
                refusal.SqlState == PostgresErrorCodes.UndefinedTable
                    ? $"The credential's database has no table {Table}. Create it as docs/sub-workflows.md shows."
                    : $"The channel's database refused: {refusal.MessageText}.",
                refusal);
        }
    }
}
