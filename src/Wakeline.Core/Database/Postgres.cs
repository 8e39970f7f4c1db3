using System.Net.Sockets;
using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>
/// The way to the database. It relies on no state of a connection, so it works behind PgBouncer in transaction mode.
/// </summary>
/// <remarks>
/// Nothing here takes a cancellation token, on purpose: a write that is abandoned half-way has an unknown outcome,
/// and every statement is short and has a timeout.
/// </remarks>
internal sealed class Postgres : IAsyncDisposable, IDisposable
{
    private const int DeadlockTries = 4;

    private readonly NpgsqlDataSource _source;
    private readonly Plans _plans = new();
    private readonly Lock _gate = new();
    private Task? _migration;

    public Postgres(Settings settings)
    {
        _source = new NpgsqlDataSourceBuilder(settings.Postgres)
            .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
            .GreetConnections(_plans)
            .Build();
    }

    /// <summary>Whether a failure means that the database cannot serve anyone now, but may later.</summary>
    public static bool IsUnavailable(Exception? problem) => problem switch
    {
        // The classes of connection, login, missing database, rollback, resource and shutdown errors; read-only; and
        // a transaction that was ended for its silence.
        PostgresException { SqlState: var state } =>
            state[..2] is "08" or "28" or "3D" or "40" or "53" or "57" || state is "25006" or "25P03",
        NpgsqlException or SocketException => true,
        _ => false,
    };

    /// <summary>Tries work until the database is there for it. The first try is made even if cancelled.</summary>
    public static async Task<T> PatientlyAsync<T>(Func<Task<T>> work, CancellationToken cancel)
    {
        while (true)
        {
            try
            {
                return await work();
            }
            catch (Exception problem) when (IsUnavailable(problem))
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }
        }
    }

    /// <summary>Brings the schema up to date, once. If the database is down, the next caller tries again.</summary>
    public Task MigrateAsync()
    {
        lock (_gate)
        {
            if (_migration is null or { IsFaulted: true })
            {
                _migration = Task.Run(() => Migrator.Run(_source));
            }

            return _migration;
        }
    }

    public Task PingAsync() => ExecuteAsync($"SELECT");

    public Task<int> ExecuteAsync(Sql sql) => RunAsync(session => session.ExecuteAsync(sql));

    public Task<List<T>> QueryAsync<T>(Sql sql, Func<Row, T> read) =>
        RunAsync(session => session.QueryAsync(sql, read));

    public Task<T?> FindAsync<T>(Sql sql, Func<Row, T> read) => RunAsync(session => session.FindAsync(sql, read));

    /// <summary>Runs work all or not at all. A deadlock runs it again, so it must not touch the outside.</summary>
    public Task<T> InTransactionAsync<T>(Func<Session, Task<T>> work) => RunAsync(work, inTransaction: true);

    /// <summary>Runs several statements on one connection, each on its own.</summary>
    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work) => RunAsync(work);

    /// <inheritdoc cref="ReadAsync{T}"/>
    public Task ReadAsync(Func<Session, Task> work) => RunAsync(session => Finished(work(session)));

    /// <inheritdoc cref="InTransactionAsync{T}"/>
    public Task InTransactionAsync(Func<Session, Task> work) => InTransactionAsync(session => Finished(work(session)));

    /// <summary>Runs work once, while no other instance runs work under the same name.</summary>
    public async Task WhileLockedAsync(string name, Func<Session, Task> work)
    {
        await using var connection = await _source.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        var session = new Session(connection, _plans, isInTransaction: true);

        // The server frees the lock of a holder that is frozen, rather than dead.
        await session.ExecuteAsync(
            $"""
            SELECT set_config('idle_in_transaction_session_timeout', '6min', true),
                   pg_advisory_xact_lock(hashtextextended({name}, 0))
            """);
        await work(session);
    }

    /// <summary>A connection for LISTEN, which the caller keeps.</summary>
    public ValueTask<NpgsqlConnection> OpenAsync(CancellationToken cancel) => _source.OpenConnectionAsync(cancel);

    public ValueTask DisposeAsync() => _source.DisposeAsync();

    public void Dispose() => _source.Dispose();

    private static async Task<bool> Finished(Task work)
    {
        await work;
        return true;
    }

    private async Task<T> RunAsync<T>(Func<Session, Task<T>> work, bool inTransaction = false)
    {
        await MigrateAsync();
        for (var tries = 1; ; tries++)
        {
            try
            {
                await using var connection = await _source.OpenConnectionAsync();
                await using var transaction = inTransaction ? await connection.BeginTransactionAsync() : null;
                var session = new Session(connection, _plans, inTransaction);
                var result = await work(session);
                if (transaction is not null)
                {
                    await transaction.CommitAsync();
                }

                session.Committed();
                return result;
            }
            catch (PostgresException problem)
                when (problem.SqlState == PostgresErrorCodes.DeadlockDetected && tries < DeadlockTries)
            {
                // A program that uses plain SQL can lock rows in any order.
            }
            catch (NpgsqlException problem) when (problem.InnerException is IOException)
            {
                // The server went away, so the idle connections are dead too. Don't fail one request on each.
                _source.Clear();
                throw;
            }
        }
    }
}
