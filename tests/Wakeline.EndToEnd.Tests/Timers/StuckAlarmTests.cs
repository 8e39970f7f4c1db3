using Azure.Data.Tables;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;

namespace Wakeline.EndToEnd.Tests.Timers;

public class StuckAlarmTests(Services services)
{
    [Fact]
    public async Task An_alarm_that_has_not_stirred_for_long_is_replaced()
    {
        await using var server = await services.StartServerAsync();
        var (hub, cancel) = (server.Database.Name, TestContext.Current.CancellationToken);
        var durable = server.App.Services.GetRequiredService<DurableTaskClient>();
        await server.OrchestrationIsAsync("alarm-0", OrchestrationRuntimeStatus.Running);
        var longAgo = new TableEntity("alarm-0", "") { ["LastUpdatedTime"] = DateTime.UtcNow.AddHours(-1) };

        // A step that is under way would undo the damage, so it is done until it has been noticed. A timer, however
        // far off, makes the server look at its alarm.
        await EventuallyAsync(async () =>
        {
            if (!server.Log.Any(line => line.Contains("alarm-0 has done nothing since")))
            {
                await new TableClient(services.Storage, $"{hub}Instances").UpsertEntityAsync(longAgo, default, cancel);
                await server.Api.SetTimerAsync(new { type = "channel", channel = "later" }, new { interval = 86_400 });
                Assert.Fail("The stuck alarm was not noticed.");
            }
        });
        var noticed = DateTimeOffset.UtcNow;

        await EventuallyAsync(async () =>
        {
            var alarm = await durable.GetInstanceAsync("alarm-0", cancel);
            Assert.Equal(OrchestrationRuntimeStatus.Running, alarm?.RuntimeStatus);
            Assert.True(alarm?.LastUpdatedAt > noticed.AddMinutes(-1));
        });
    }
}
