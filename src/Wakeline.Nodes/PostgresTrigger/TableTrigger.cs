using System.Security.Cryptography;
using System.Text;
using Npgsql;
using Wakeline.Nodes.Postgres.Rows;
using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.PostgresTrigger;

/// <summary>A trigger in the user's database that notifies a channel of each changed row.</summary>
/// <remarks>
/// Its names come from what it watches, so one that a crash left behind is taken over, and listeners to the same thing
/// share it. Each holds a shared advisory lock, by which the last to leave knows that it is the last.
/// </remarks>
internal sealed class TableTrigger
{
    private const string Mark = "-- Made by Wakeline.";

    /// <summary>A payload of 8000 bytes would fail the very write that it tells of.</summary>
    private const string Body = $$"""
        {{Mark}}
        DECLARE
            payload json := CASE TG_OP WHEN 'DELETE' THEN row_to_json(OLD) ELSE row_to_json(NEW) END;
        BEGIN
            IF octet_length(payload::text) >= 8000 THEN
                SELECT coalesce(jsonb_object_agg(key, value), '{}') || '{"_truncated": true}' INTO payload
                FROM (
                    SELECT key, value, sum(octet_length(key) + octet_length(value::text) + 8)
                        OVER (ORDER BY octet_length(value::text), key) AS size
                    FROM jsonb_each(payload::jsonb)) AS fields
                WHERE size < 7800;
            END IF;
            PERFORM pg_notify(TG_ARGV[0], payload::text);
            RETURN NULL;
        END
        """;

    private const string ForeignSql = """
        SELECT EXISTS (
            SELECT FROM pg_proc
            WHERE strpos(prosrc, $4) = 0 AND (
                oid = to_regprocedure($1)
                OR oid IN (SELECT tgfoid FROM pg_trigger WHERE tgrelid = to_regclass($2) AND tgname = $3)))
        """;

    private readonly TableName _table;
    private readonly string _event;
    private readonly string _name;
    private readonly string _function;
    private readonly bool _replaces;
    private readonly int _key;
    private bool _isOurs;

    public TableTrigger(Parameters parameters)
    {
        _table = TableName.Of(parameters, "tableName");
        _event = parameters.Text("firesOn") is ("INSERT" or "UPDATE" or "DELETE") and var known
            ? known
            : throw new NodeException("\"firesOn\" must be INSERT, UPDATE or DELETE.");
        var given = parameters.Section("additionalFields");
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{_table} {_event} {Js.Stringify(given.Value(""))}"));
        var usual = $"wakeline_{Convert.ToHexStringLower(hash, 0, 8)}";
        string Named(string field) => given.Text(field).Trim() is { Length: > 0 } name ? name : usual;

        (Channel, _name, _replaces) = (Named("channelName"), Named("triggerName"), given.Boolean("replaceIfExists"));
        _function = $"{_table with { Name = Named("functionName").Replace("()", "") }}";
        _key = BitConverter.ToInt32(hash) & int.MaxValue;
    }

    public string Channel { get; }

    private string Drop => $"DROP TRIGGER IF EXISTS {Statement.Quote(_name)} ON {_table}";

    public async Task CreateAsync(NpgsqlConnection db, CancellationToken cancel)
    {
        string[] names = [$"{_function}()", $"{_table}", _name, Mark];
        if (!_replaces && await RunAsync(db, ForeignSql, cancel, names) is true)
        {
            throw new NodeException(
                $"The trigger \"{_name}\" or the function {_function} exists, and Wakeline did not make it. "
                + "Choose other names, or set \"replaceIfExists\".");
        }

        // While this waits for the table, so does everyone who comes after it.
        var sql = $"""
            SELECT pg_advisory_lock_shared({_key}, 1), pg_advisory_xact_lock({_key}, 2);
            SET LOCAL lock_timeout = '5s';
            CREATE OR REPLACE FUNCTION {_function}() RETURNS trigger LANGUAGE plpgsql AS $body${Body}$body$;
            {Drop};
            CREATE TRIGGER {Statement.Quote(_name)} AFTER {_event} ON {_table}
            FOR EACH ROW EXECUTE FUNCTION {_function}({Statement.Quote(Channel)})
            """;
        await RunAsync(db, sql, cancel);
        _isOurs = true;
    }

    /// <summary>Call it once the session has let go of its own lock.</summary>
    public async Task DropIfUnheardAsync(NpgsqlConnection db, CancellationToken cancel)
    {
        await using var transaction = await db.BeginTransactionAsync(cancel);
        if (_isOurs && await RunAsync(db, $"SELECT pg_try_advisory_xact_lock({_key}, 1)", cancel) is true)
        {
            await RunAsync(db, $"SET LOCAL lock_timeout = '5s'; {Drop}; DROP FUNCTION IF EXISTS {_function}()", cancel);
            await transaction.CommitAsync(cancel);
        }
    }

    private static async Task<object?> RunAsync(
        NpgsqlConnection db, string sql, CancellationToken cancel, params string[] values)
    {
        await using var command = Commands.Create(db, sql, values);
        return await command.ExecuteScalarAsync(cancel);
    }
}
