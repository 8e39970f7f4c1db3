using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using Wakeline.Core.Database;

namespace Wakeline.EndToEnd.Tests.Hosting;

public class PoolerTests(Services services) : OnSharedServer(services)
{
    /// <summary>Without this, a run behind PgBouncer could pass by not being behind it.</summary>
    [Fact]
    public async Task The_server_is_behind_PgBouncer_if_and_only_if_the_run_asks_for_it()
    {
        var postgres = Server.App.Services.GetRequiredService<Postgres>();
        await using var connection = await postgres.OpenAsync(CancellationToken.None);
        await using var command = new NpgsqlCommand("SELECT inet_server_port()", connection);
        Assert.Equal(Pooler.IsOn, connection.Port != (int)(await command.ExecuteScalarAsync())!);
    }
}
