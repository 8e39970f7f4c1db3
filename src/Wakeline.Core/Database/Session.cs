using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>Runs statements on one connection, inside a transaction or each on its own.</summary>
internal sealed class Session(NpgsqlConnection connection, Plans plans, bool isInTransaction)
{
    private Action? _afterCommit;

    /// <summary>Returns how many rows changed.</summary>
    public async Task<int> ExecuteAsync(Sql sql)
    {
        await using var batch = sql.ToBatch(connection);
        await TryPrepareAsync(sql, batch);
        return await batch.ExecuteNonQueryAsync();
    }

    public async Task<List<T>> QueryAsync<T>(Sql sql, Func<Row, T> read)
    {
        await using var batch = sql.ToBatch(connection);
        var isPrepared = await TryPrepareAsync(sql, batch);
        await using var reader = await batch.ExecuteReaderAsync();
        if (isPrepared)
        {
            await reader.NextResultAsync();
        }

        var rows = new List<T>();
        while (await reader.ReadAsync())
        {
            rows.Add(read(new Row(reader)));
        }

        // Outside a transaction, the rows come before the commit, which may yet fail.
        await reader.CloseAsync();
        return rows;
    }

    public async Task<T?> FindAsync<T>(Sql sql, Func<Row, T> read) => (await QueryAsync(sql, read)).SingleOrDefault();

    /// <summary>The database's clock, which alone decides what is due or expired.</summary>
    public Task<DateTime> NowAsync() => FindAsync($"SELECT clock_timestamp() AS now", row => row.Time("now"));

    /// <summary>Holds back a hint until what it hints at can be seen by others. A rollback drops it.</summary>
    public void AfterCommit(Action hint) => _afterCommit += hint;

    public void Committed() => _afterCommit?.Invoke();

    /// <summary>Prepares the batch if it should be, and says whether it was.</summary>
    private async ValueTask<bool> TryPrepareAsync(Sql sql, NpgsqlBatch batch)
    {
        if (!sql.IsHot || !plans.AreKept)
        {
            return false;
        }

        await plans.PrepareAsync(batch, isInTransaction);
        return true;
    }
}
