using Azure.Storage.Queues;
using DurableTask.AzureStorage;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Wakeline.Core;

namespace Wakeline.Cli.Hosting;

/// <summary>Durable Task's settings, from the host.json that Azure reads and the overrides that it takes.</summary>
internal sealed class TaskHubOptions(string storage, IConfiguration durable)
{
    public const string StorageSetting = "AzureWebJobsStorage";

    private string HubName => durable["hubName"]!;

    public static TaskHubOptions Read(IConfiguration settings)
    {
        var host = new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(AppContext.BaseDirectory, "host.json"))
            .AddConfiguration(settings.GetSection("AzureFunctionsJobHost"))
            .Build();
        var storage = Settings.Parsed(settings, StorageSetting, Check)
            ?? throw new SettingException(StorageSetting, "is not set.");
        return new TaskHubOptions(storage, host.GetSection("extensions:durableTask"));
    }

    /// <summary>A queue that every hub has, so that its absence shows that the hub has been wiped.</summary>
    public QueueClient WorkItemQueue() =>
        new(storage, $"{HubName.ToLowerInvariant()}-workitems", new QueueClientOptions { Retry = { MaxRetries = 0 } });

    public AzureStorageOrchestrationServiceSettings ForEngine(ILoggerFactory loggers) => new()
    {
        StorageAccountClientProvider = new StorageAccountClientProvider(storage),
        TaskHubName = HubName,
        WorkerId = $"{Environment.MachineName}-{Guid.NewGuid():N}",
        LoggerFactory = loggers,
        UseTablePartitionManagement = true,
        UseAppLease = durable.GetValue<bool>("useAppLease"),
        MaxConcurrentTaskActivityWorkItems = durable.GetValue<int>("maxConcurrentActivityFunctions"),
        MaxConcurrentTaskOrchestrationWorkItems = durable.GetValue<int>("maxConcurrentOrchestratorFunctions"),
        PartitionCount = durable.GetValue<int>("storageProvider:partitionCount"),
        MaxQueuePollingInterval = durable.GetValue<TimeSpan>("storageProvider:maxQueuePollingInterval"),
        ControlQueueVisibilityTimeout = durable.GetValue<TimeSpan>("storageProvider:controlQueueVisibilityTimeout"),
        WorkItemQueueVisibilityTimeout = durable.GetValue<TimeSpan>("storageProvider:workItemQueueVisibilityTimeout"),
    };

    private static string Check(string storage)
    {
        try
        {
            _ = new QueueServiceClient(storage);
            return storage;
        }
        catch (Exception problem) when (problem is FormatException or ArgumentException)
        {
            throw new FormatException("it is not an Azure Storage connection string.");
        }
    }
}
