using Npgsql;
using Wakeline.Core.Database;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>An empty database, and plain SQL on it as another program would send.</summary>
internal sealed record TestDatabase(string Name, string Url)
{
    public const string Commands = "n8n_postgresql_event_channel";

    /// <summary>What a server is given: <see cref="Url"/>, or the way there through the <see cref="Pooler"/>.</summary>
    public string ServerUrl { get; private init; } = Url;

    public static async Task<TestDatabase> CreateAsync(string serverUrl)
    {
        var name = $"t{Guid.NewGuid():N}";
        await new TestDatabase("", serverUrl).ExecuteAsync($"CREATE DATABASE {name}");
        var url = new Uri(new Uri(serverUrl), name).AbsoluteUri;
        return new TestDatabase(name, url) { ServerUrl = await Pooler.BeforeAsync(url) };
    }

    public async Task<NpgsqlConnection> OpenAsync()
    {
        var connection = new NpgsqlConnection($"{ConnectionString.Parse(Url)};Pooling=false");
        await connection.OpenAsync();
        return connection;
    }

    /// <summary>Runs a statement in a transaction that keeps its locks until the result is disposed.</summary>
    public async Task<IAsyncDisposable> HoldAsync(string sql)
    {
        var connection = await OpenAsync();
        await using var command = new NpgsqlCommand($"BEGIN; {sql}", connection);
        await command.ExecuteNonQueryAsync();
        return connection;
    }

    public Task ExecuteAsync(string sql) => ScalarAsync<object?>(sql);

    public async Task<T> ScalarAsync<T>(string sql)
    {
        await using var connection = await OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        return (T)(await command.ExecuteScalarAsync())!;
    }

    public Task<long> CountCommandsAsync(string where) =>
        ScalarAsync<long>($"SELECT count(*) FROM {Commands} WHERE {where}");

    /// <summary>Waits until exactly this many commands meet the condition.</summary>
    public Task AwaitCommandsAsync(int count, string where) =>
        EventuallyAsync(async () => Assert.Equal(count, await CountCommandsAsync(where)));

    /// <summary>Takes an execution from its holder, as another instance would that then dies.</summary>
    public Task TakeOverAsync(JsonNode execution, int leaseSeconds = 0) => ExecuteAsync(
        $"""
        UPDATE wakeline_executions SET lease_token = gen_random_uuid(), due_at = now() + '{leaseSeconds} s'
        WHERE id = {execution.Id} AND stopped_at IS NULL
        """);

    /// <summary>Changes a command's row, which is how tests move its clock without racing it.</summary>
    public Task UpdateCommandAsync(JsonNode command, string set) =>
        ExecuteAsync($"UPDATE {Commands} SET {set} WHERE id = '{command.Id}'");
}
