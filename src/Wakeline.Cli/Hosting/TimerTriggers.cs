using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Signals;
using Wakeline.Core.Timers;
using Wakeline.Functions;
using Wakeline.Functions.Poller;

namespace Wakeline.Cli.Hosting;

/// <summary>
/// Runs the timer-triggered functions. As in Azure, a run never overlaps the one before and is not retried. Unlike
/// there, every instance runs them, which does no harm because the poller's steps are idempotent.
/// </summary>
internal sealed partial class TimerTriggers(FunctionInvoker invoker, PollSchedule poll, ILogger<TimerTriggers> log)
    : BackgroundService
{
    public IEnumerable<(FunctionMethod Function, string Cron)> Schedules =>
        from function in FunctionCatalog.ByName.Values
        let trigger = function.Trigger as TimerTriggerAttribute
        where trigger is not null
        select (function, function.Name == nameof(PollerFunction.Poll) ? poll.Cron : trigger.Schedule);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(Schedules.Select(one => RunAsync(one.Function, one.Cron, stoppingToken)));

    private async Task RunAsync(FunctionMethod function, string cron, CancellationToken stop)
    {
        var schedule = CronSchedule.Parse(cron, TimeZoneInfo.Utc);
        while (schedule.Next(DateTime.UtcNow) is { } due)
        {
            while (due - DateTime.UtcNow is { Ticks: > 0 } left)
            {
                await Task.Delay(left.AtMost(TimeSpan.FromHours(1)) + TimeSpan.FromMilliseconds(1), stop);
            }

            try
            {
                await invoker.Invoke(function, new TimerInfo());
            }
            catch (Exception problem)
            {
                LogFailed(function.Name, problem);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "The function {Function} failed.")]
    private partial void LogFailed(string function, Exception problem);
}
