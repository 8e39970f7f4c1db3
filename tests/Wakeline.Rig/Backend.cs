using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Npgsql;
using Wakeline.Cli.Emulators;
using Wakeline.Cli.Up;
using Wakeline.Core.Database;

namespace Wakeline.Rig;

/// <summary>
/// A PostgreSQL with full durability and an Azurite, as <c>wakeline up</c> starts them, in a temporary folder. Nothing
/// starts them again behind the caller's back.
/// </summary>
public sealed class Backend : IAsyncDisposable
{
    private readonly DataFolder _data = new(Directory.CreateTempSubdirectory("wakeline-rig-").FullName);
    private readonly BackingServices _services;

    private Backend() => _services = new BackingServices(_data);

    /// <summary>Holds the database and the logs.</summary>
    public string Folder => _data.Path;

    /// <summary>Whether the folder is left when the servers have stopped.</summary>
    public bool KeepsFolder { get; set; }

    /// <summary>The postgres:// URL of the first database, which is empty at the start.</summary>
    public string Postgres => _services.Postgres;

    public string Storage => _services.Storage;

    public static async Task<Backend> StartAsync(CancellationToken cancel = default)
    {
        var backend = new Backend();
        try
        {
            await backend._services.StartAsync(cancel);
            return backend;
        }
        catch
        {
            await backend.DisposeAsync();
            throw;
        }
    }

    /// <summary>Returns its URL.</summary>
    public async Task<string> CreateDatabaseAsync(string name)
    {
        await QueryAsync($"CREATE DATABASE {name}");
        return new Uri(new Uri(Postgres), name).AbsoluteUri;
    }

    /// <summary>Runs SQL, by default in the first database, and returns the first value that it gives.</summary>
    public async Task<object?> QueryAsync(string sql, string? database = null)
    {
        await using var connection = await ConnectAsync(database);
        await using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = 0 };
        return await command.ExecuteScalarAsync();
    }

    public async Task<NpgsqlConnection> ConnectAsync(string? database = null)
    {
        var connection = new NpgsqlConnection($"{ConnectionString.Parse(database ?? Postgres)};Pooling=false");
        await connection.OpenAsync();
        return connection;
    }

    /// <summary>An immediate stop: no checkpoint is made, and the next start is a crash recovery.</summary>
    public Task CrashPostgresAsync() => _services.OwnPostgres!.StopAsync("immediate");

    public Task StartPostgresAsync() => _services.OwnPostgres!.StartAsync();

    /// <summary><c>kill -9</c>. It comes back empty, for it keeps nothing on disk.</summary>
    public Task KillAzuriteAsync() => _services.OwnAzurite!.DisposeAsync().AsTask();

    public Task StartAzuriteAsync() => _services.OwnAzurite!.StartAsync();

    /// <summary>Deletes every table, container and queue of a running Azurite, and returns how many.</summary>
    public async Task<int> WipeTaskHubAsync()
    {
        var tables = new TableServiceClient(Storage);
        var blobs = new BlobServiceClient(Storage);
        var queues = new QueueServiceClient(Storage);
        var counts = await Task.WhenAll(
            DeleteAsync(tables.QueryAsync(), table => tables.DeleteTableAsync(table.Name)),
            DeleteAsync(blobs.GetBlobContainersAsync(), container => blobs.DeleteBlobContainerAsync(container.Name)),
            DeleteAsync(queues.GetQueuesAsync(), queue => queues.DeleteQueueAsync(queue.Name)));
        return counts.Sum();
    }

    public async ValueTask DisposeAsync()
    {
        await _services.DisposeAsync();
        _data.Dispose();
        if (!KeepsFolder)
        {
            Directory.Delete(Folder, recursive: true);
        }
    }

    private static async Task<int> DeleteAsync<T>(IAsyncEnumerable<T> all, Func<T, Task> delete)
    {
        var count = 0;
        await foreach (var one in all)
        {
            await delete(one);
            count++;
        }

        return count;
    }
}
