using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Functions;

namespace Wakeline.Shipping.Tests.Azure;

public partial class ConnectionBudgetTests
{
    private const int KeptByAzure = 15;

    // Triggers of HTTP scale as one group, and so do Durable's. Any other function scales by itself.
    private static readonly int ScaleGroups = FunctionCatalog.ByName.Values
        .DistinctBy(function => function.Trigger switch
        {
            HttpTriggerAttribute => "http",
            OrchestrationTriggerAttribute or ActivityTriggerAttribute => "durable",
            _ => function.Name,
        })
        .Count();

    // The limits are those of "Limits in Azure Database for PostgreSQL flexible server".
    [Theory]
    [InlineData(429, 14)]
    [InlineData(859, 5, "databaseSize = 'Standard_D2ds_v5'", "maximumInstances = 24", "alwaysReadyInstances = 5")]
    public async Task All_instances_twice_over_stay_under_the_databases_limit(
        int limit, int expectedPool, params string[] parameters)
    {
        var resources = await Bicep.PredictAsync(parameters);

        var scale = resources.PropertiesOf("Web/sites")["functionAppConfig"]!["scaleAndConcurrency"]!;
        var instances = (ScaleGroups * scale.Number("maximumInstanceCount"))
            + scale["alwaysReady"]!.AsArray().Sum(group => group!.Number("instanceCount"));
        var connection = resources.OfKind("KeyVault/vaults/secrets")
            .Single(secret => secret.Text("name").Contains("postgres-connection"))
            .Text("properties.value");
        var pool = int.Parse(PoolSize().Match(connection).Groups[1].Value, CultureInfo.InvariantCulture);

        Assert.Equal(limit, resources.PropertiesOf("DBforPostgreSQL/flexibleServers/configurations").Number("value"));
        Assert.Equal(expectedPool, pool);
        Assert.InRange(2 * instances * pool, 1, limit - KeptByAzure);
    }

    [Fact]
    public async Task More_instances_than_the_database_can_take_are_refused()
    {
        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(
            () => Bicep.PredictAsync("maximumInstances = 13"));
        Assert.Contains("Lower maximumInstances, or choose a larger databaseSize", refusal.Message);
    }

    [GeneratedRegex(@"Maximum Pool Size=(\d+)")]
    private static partial Regex PoolSize();
}
