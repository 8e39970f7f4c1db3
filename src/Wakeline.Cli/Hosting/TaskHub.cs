using DurableTask.AzureStorage;
using DurableTask.Core;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Signals;
using Wakeline.Functions;

namespace Wakeline.Cli.Hosting;

/// <summary>
/// Runs the orchestrator and activity functions on the real Durable Task engine. It starts in the background, since
/// requests do not need it, and starts afresh if its hub is wiped or stuck.
/// </summary>
internal sealed class TaskHub(TaskHubOptions options, FunctionInvoker invoker, ILoggerFactory loggers)
    : BackgroundService
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(2);

    private volatile AzureStorageOrchestrationService? _engine;
    private volatile bool _isSuspect;
    private volatile string _whyAway = "The task hub is still starting.";

    public AzureStorageOrchestrationService Engine => _engine ?? throw new InvalidOperationException(_whyAway);

    public static IEnumerable<FunctionMethod> Orchestrators => Triggered<OrchestrationTriggerAttribute>();

    public static IEnumerable<FunctionMethod> Activities => Triggered<ActivityTriggerAttribute>();

    /// <summary>
    /// Replaces the engine. After storage has hung for longer than a message stays hidden, it can be left holding
    /// orchestrations that it never runs again.
    /// </summary>
    public void StartAfresh() => _isSuspect = true;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await RunOneEngineAsync(stoppingToken);
            }
            catch (Exception problem)
            {
                _whyAway = problem.Message;
                await Waiting.PauseAsync(CheckEvery, stoppingToken);
            }
        }
    }

    private async Task RunOneEngineAsync(CancellationToken stop)
    {
        // Fails quickly if storage is away, where the engine would keep trying.
        await options.WorkItemQueue().ExistsAsync(stop);
        var engine = new AzureStorageOrchestrationService(options.ForEngine(loggers));
        await engine.CreateIfNotExistsAsync().WaitAsync(stop);
        var worker = CreateWorker(engine);
        try
        {
            await worker.StartAsync().WaitAsync(stop);
            (_engine, _isSuspect) = (engine, false);
            while (!_isSuspect && !await IsWipedAsync(stop))
            {
                await Task.Delay(CheckEvery, stop);
            }
        }
        finally
        {
            // Stopping gives back the partitions. If storage is away it can take minutes, and they lapse by themselves.
            _engine = null;
            await worker.StopAsync(isForced: true).OrAfterAsync(CheckEvery, CancellationToken.None);
        }
    }

    private async Task<bool> IsWipedAsync(CancellationToken stop)
    {
        try
        {
            return !await options.WorkItemQueue().ExistsAsync(stop);
        }
        catch (Azure.RequestFailedException)
        {
            return false;
        }
    }

    private TaskHubWorker CreateWorker(AzureStorageOrchestrationService engine)
    {
        var shims = new DurableTaskShimFactory(options: null, loggers);
        var worker = new TaskHubWorker(engine, loggers)
        {
            ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails,
        };
        foreach (var function in Orchestrators)
        {
            worker.AddTaskOrchestrations(new Creator<TaskOrchestration>(function.Name, () =>
                shims.CreateOrchestration<object, object>(
                    function.Name, (context, _) => CallAsync(function, context)!)));
        }

        foreach (var function in Activities)
        {
            worker.AddTaskActivities(new Creator<TaskActivity>(function.Name, () =>
                shims.CreateActivity<string, object>(function.Name, (_, input) => CallAsync(function, input))));
        }

        return worker;
    }

    private async Task<object?> CallAsync(FunctionMethod function, object? trigger)
    {
        var call = invoker.Invoke(function, trigger);
        await call;
        return function.Method.ReturnType.GetProperty(nameof(Task<>.Result))?.GetValue(call);
    }

    private static IEnumerable<FunctionMethod> Triggered<T>() =>
        FunctionCatalog.ByName.Values.Where(function => function.Trigger is T);

    private sealed class Creator<T> : ObjectCreator<T>
    {
        private readonly Func<T> _create;

        public Creator(string name, Func<T> create) => (Name, Version, _create) = (name, "", create);

        public override T Create() => _create();
    }
}
