using System.Text;
using Npgsql;
using Wakeline.Nodes.Postgres.Rows;
using Wakeline.Nodes.Postgres.Sql;

namespace Wakeline.Nodes.Postgres;

/// <summary>Runs jobs in one round trip. Unless their SQL commits by itself, all of them hold or none.</summary>
internal sealed class Batch(IReadOnlyList<Job> jobs, RowReader rows)
{
    /// <summary>Npgsql passes over statements without rows, so a result of this name marks where jobs meet.</summary>
    private const string Boundary = "wakeline: next item";

    /// <summary>The position of the job that is running, or that failed.</summary>
    public int Current { get; private set; }

    public async Task RunAsync(NpgsqlConnection db, bool inTransaction, CancellationToken cancel)
    {
        // An NpgsqlBatch would need no boundaries, but cannot ask for results as text.
        await using var command = new NpgsqlCommand { Connection = db, AllResultTypesAreUnknown = true };
        command.CommandText = await WriteAsync(db, command.Parameters, cancel);
        var mayBeUndone = inTransaction || (jobs.Count > 1 && jobs[0].NeedsRow);
        await using var transaction = mayBeUndone ? await db.BeginTransactionAsync(cancel) : null;
        await ReadAsync(command, cancel);
        if (jobs.Index().FirstOrDefault(each => each.Item is { NeedsRow: true, Rows: [] }) is (var place, not null))
        {
            Current = place;
            throw new NodeException("No row matches, so none can be updated. To add it if it is missing, use upsert.");
        }

        await (transaction?.CommitAsync(cancel) ?? Task.CompletedTask);
    }

    /// <summary>Closing a reader reads all that is left, which may be endless.</summary>
    private static async Task AbandonAsync(NpgsqlCommand command, NpgsqlDataReader result)
    {
        try
        {
            command.Cancel();
            await result.CloseAsync();
        }
        catch (PostgresException stopped) when (stopped.SqlState == PostgresErrorCodes.QueryCanceled)
        {
            // That is what was asked for.
        }
    }

    private async Task ReadAsync(NpgsqlCommand command, CancellationToken cancel)
    {
        await using var result = await command.ExecuteReaderAsync(cancel);
        try
        {
            do
            {
                if (result.FieldCount == 1 && result.GetName(0) == Boundary)
                {
                    Current++;
                }
                else
                {
                    await rows.ReadAsync(result, jobs[Current].Rows, cancel);
                }
            }
            while (await result.NextResultAsync(cancel));
        }
        catch (NodeException)
        {
            await AbandonAsync(command, result);
            throw;
        }
    }

    private async Task<string> WriteAsync(
        NpgsqlConnection db, NpgsqlParameterCollection parameters, CancellationToken cancel)
    {
        var sql = new StringBuilder();
        foreach (var job in jobs)
        {
            sql.Append(sql.Length == 0 ? "" : $"SELECT 1 AS \"{Boundary}\";");
            foreach (var statement in job.Statements)
            {
                var binding = job.IsUsers && statement.HasValues
                    ? await Binding.FindAsync(statement, db, cancel)
                    : Binding.Plain;
                statement.WriteTo(sql, parameters, binding);

                // The statement may end in a comment.
                sql.Append("\n;");
            }
        }

        return sql.ToString();
    }
}
