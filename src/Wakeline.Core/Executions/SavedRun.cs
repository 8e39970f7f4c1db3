using System.Text.Json;
using Wakeline.Core.Database;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions;

/// <summary>Reads and writes the large parts of an execution: its checkpoint and its files.</summary>
internal static class SavedRun
{
    /// <summary>Whether a failure to read means that a newer Wakeline wrote the data, or that it is damaged.</summary>
    public static bool IsUnreadable(Exception problem) => problem is InvalidDataException or JsonException;

    public static string Explain(Exception unreadable) => $"The execution's data cannot be read. {unreadable.Message}";

    public static RefusalException Refuse(string explanation) => new(Refusal.Conflict, "unreadable_data", explanation);

    /// <summary>The state at the last save; null if there has been none.</summary>
    public static async Task<RunState?> RestoreAsync(Session session, long id, FileShelf shelf)
    {
        // One statement, so that the head and the journals are of one moment.
        var (head, journals) = await session.FindAsync(
            $"""
            SELECT head, ARRAY(
                SELECT journal FROM wakeline_execution_journals WHERE execution_id = {id} ORDER BY number) AS journals
            FROM wakeline_executions WHERE id = {id}
            """,
            row => (row.Get<byte[]?>("head"), row.Get<byte[][]>("journals")));
        if (head is null)
        {
            return null;
        }

        await LoadFilesAsync(session, id, shelf);
        return Checkpoint.Restore(head, journals.Select(journal => (ReadOnlyMemory<byte>)journal), shelf);
    }

    public static async Task<FileShelf> LoadFilesAsync(Session session, long id, FileShelf shelf)
    {
        var files = await session.QueryAsync(
            $"SELECT hash, content FROM wakeline_execution_files WHERE execution_id = {id}",
            row => (Hash: row.Get<string>("hash"), Content: row.Get<byte[]>("content")));
        files.ForEach(file => shelf.Restock(file.Hash, file.Content));
        return shelf;
    }

    public static Task AppendAsync(Session transaction, long id, int number, ReadOnlyMemory<byte> journal) =>
        transaction.ExecuteAsync($"INSERT INTO wakeline_execution_journals VALUES ({id}, {number}, {journal})");

    public static async Task StoreFilesAsync(Session transaction, long id, FileShelf shelf)
    {
        foreach (var (hash, content) in shelf.Unstored)
        {
            await transaction.ExecuteAsync($"INSERT INTO wakeline_execution_files VALUES ({id}, {hash}, {content})");
        }

        transaction.AfterCommit(shelf.Unstored.Clear);
    }
}
