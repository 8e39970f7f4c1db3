using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core.Database;

namespace Wakeline.EndToEnd.Tests.Faults;

/// <summary>An instance that freezes or vanishes in the middle of a transaction closes no connection.</summary>
public class FrozenTransactionTests(Services services)
{
    [Fact]
    public async Task Its_locks_go_after_the_length_of_a_lease_and_it_takes_that_for_an_outage()
    {
        var database = await services.CreateDatabaseAsync();
        if (Pooler.IsOn)
        {
            // As the manual says to.
            await database.ExecuteAsync(
                $"ALTER DATABASE {database.Name} SET idle_in_transaction_session_timeout = '15s'");
        }

        await using var server = await TestServer.StartAsync(database, services.Storage);
        var postgres = server.App.Services.GetRequiredService<Postgres>();
        var fanOut = await server.Api.StartFanOutAsync(Make.Channel("jobs"), count: 1);
        var child = await server.Api.ClaimOneAsync("jobs");

        // The transaction says nothing more until the result, which needs its lock, has been taken.
        var frozen = postgres.InTransactionAsync(async transaction =>
        {
            await transaction.ExecuteAsync($"SELECT FROM wakeline_fanouts FOR UPDATE");
            (await server.Api.ReportAsync(child, "done")).Is(200);
            await transaction.ExecuteAsync($"DELETE FROM wakeline_fanouts");
        });

        var problem = await Assert.ThrowsAnyAsync<Exception>(() => frozen);
        Assert.True(Postgres.IsUnavailable(problem), $"{problem}");
        Assert.Equal("completed", (await server.Api.JoinedAsync(fanOut)).State);
    }

    [Fact]
    public async Task A_limit_that_the_database_has_of_its_own_is_kept()
    {
        var database = await services.CreateDatabaseAsync();
        await database.ExecuteAsync($"ALTER DATABASE {database.Name} SET idle_in_transaction_session_timeout = '1h'");
        Assert.Equal("1h", await LimitOfAsync(database));
    }

    [Fact]
    public async Task No_limit_is_left_on_a_connection_that_a_pooler_shares_with_others() =>
        Assert.Equal(Pooler.IsOn ? "0" : "15s", await LimitOfAsync(await services.CreateDatabaseAsync()));

    private async Task<string?> LimitOfAsync(TestDatabase database)
    {
        await using var server = await TestServer.StartAsync(database, services.Storage);
        return await server.App.Services.GetRequiredService<Postgres>().FindAsync(
            $"SELECT current_setting('idle_in_transaction_session_timeout') AS it", row => row.Get<string>("it"));
    }
}
