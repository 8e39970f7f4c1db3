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

    [Fact]
    public async Task A_hot_statement_keeps_its_plan_unless_behind_a_pooler_and_leaves_the_next_statement_alone()
    {
        var postgres = Server.App.Services.GetRequiredService<Postgres>();
        Sql mode = $"SELECT current_setting('plan_cache_mode') AS mode";
        static string Read(Row row) => row.Get<string>("mode");

        var modes = await postgres.InTransactionAsync(async transaction =>
            (await transaction.FindAsync(Sql.Prepared(mode), Read), await transaction.FindAsync(mode, Read)));

        Assert.Equal((Pooler.IsOn ? "auto" : "force_generic_plan", "auto"), modes);
    }
}
