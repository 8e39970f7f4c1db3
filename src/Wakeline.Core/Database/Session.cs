using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>Runs statements on one connection, inside a transaction or each on its own.</summary>
internal sealed class Session(NpgsqlConnection connection, Plans plans)
{
    private Action? _afterCommit;

    /// <summary>Returns how many rows changed.</summary>
    public async Task<int> ExecuteAsync(Sql sql)
    {
        await using var command = await ToCommandAsync(sql);
        return await command.ExecuteNonQueryAsync();
    }

    public async Task<List<T>> QueryAsync<T>(Sql sql, Func<Row, T> read)
    {
        await using var command = await ToCommandAsync(sql);
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<T>();
        while (await reader.ReadAsync())
        {
            rows.Add(read(new Row(reader)));
        }

        return rows;
    }

    public async Task<T?> FindAsync<T>(Sql sql, Func<Row, T> read) => (await QueryAsync(sql, read)).SingleOrDefault();

    /// <summary>The database's clock, which alone decides what is due or expired.</summary>
    public Task<DateTime> NowAsync() => FindAsync($"SELECT clock_timestamp() AS now", row => row.Time("now"));

    /// <summary>Holds back a hint until what it hints at can be seen by others. A rollback drops it.</summary>
    public void AfterCommit(Action hint) => _afterCommit += hint;

    public void Committed() => _afterCommit?.Invoke();

    private async ValueTask<NpgsqlCommand> ToCommandAsync(Sql sql)
    {
        var command = sql.ToCommand(connection);
        if (sql.IsHot)
        {
            await plans.PrepareAsync(command);
        }

        return command;
    }
}
