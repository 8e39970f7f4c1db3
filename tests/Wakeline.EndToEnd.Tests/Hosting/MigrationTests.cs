using Wakeline.Core.Database;

namespace Wakeline.EndToEnd.Tests.Hosting;

public class MigrationTests(Services services)
{
    [Fact]
    public async Task Instances_that_start_together_apply_each_migration_once()
    {
        var database = await services.CreateDatabaseAsync();
        var servers = await Task.WhenAll(
            Make.Numbers(4).Select(_ => Task.Run(() => TestServer.StartAsync(database, services.Storage))));
        foreach (var server in servers)
        {
            await server.Api.SendCommandAsync("jobs", "x");
        }

        await Task.WhenAll(servers.Select(server => server.DisposeAsync().AsTask()));
        var applied = await database.ScalarAsync<string[]>(
            "SELECT array_agg(scriptname ORDER BY schemaversionsid) FROM wakeline_migrations");
        var resources = typeof(Migrator).Assembly.GetManifestResourceNames();
        Assert.Equal(resources.Where(name => Path.GetExtension(name) == ".sql").Order(), applied);
    }

    [Fact]
    public async Task An_app_older_than_its_schema_refuses_to_run()
    {
        await using var server = await services.StartServerAsync();
        await server.Database.ExecuteAsync(
            "INSERT INTO wakeline_migrations (scriptname, applied) VALUES ('9999_future.sql', now())");
        var refusal = await Assert.ThrowsAsync<SchemaTooNewException>(() => server.StartAnotherAsync());
        Assert.Contains("9999_future.sql", refusal.Message);
    }
}
