using System.Globalization;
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

    public static TaskHubOptions Read(IConfiguration settings) => new(
        Settings.Parsed(settings, StorageSetting, Check) ?? throw new SettingException(StorageSetting, "is not set."),
        ReadDurable(settings));

    /// <summary>All but the storage account, of which a data folder has none until its Azurite runs.</summary>
    public static IConfiguration ReadDurable(IConfiguration settings)
    {
        CheckOverrides(settings);
        return new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(AppContext.BaseDirectory, "host.json"))
            .AddConfiguration(settings.GetSection("AzureFunctionsJobHost"))
            .Build()
            .GetSection("extensions:durableTask");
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

    /// <summary>The engine starts in the background, where a wrong one would only look like an outage.</summary>
    private static void CheckOverrides(IConfiguration settings)
    {
        void Require(string option, string form, Func<string, bool> isRight)
        {
            var name = $"AzureFunctionsJobHost:extensions:durableTask:{option}";
            if (settings[name] is { } text && !isRight(text))
            {
                throw new SettingException(name.Replace(":", "__"), $"is wrong: \"{text}\" is not {form}.");
            }
        }

        static bool IsCount(string text, int most) => int.TryParse(text, out var count) && count >= 1 && count <= most;

        Require("hubName", "a letter and then 2 to 44 letters or digits", text =>
            text is { Length: >= 3 and <= 45 } && char.IsAsciiLetter(text[0]) && text.All(char.IsAsciiLetterOrDigit));
        Require("useAppLease", "true or false", text => bool.TryParse(text, out _));
        Require("storageProvider:partitionCount", "a whole number from 1 to 16", text => IsCount(text, 16));
        foreach (var kind in (string[])["Activity", "Orchestrator"])
        {
            Require($"maxConcurrent{kind}Functions", "a whole number from 1 up", text => IsCount(text, int.MaxValue));
        }

        string[] times = ["maxQueuePollingInterval", "controlQueueVisibilityTimeout", "workItemQueueVisibilityTimeout"];
        foreach (var time in times)
        {
            Require($"storageProvider:{time}", "a time such as 00:00:30", text =>
                TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var length) && length > TimeSpan.Zero);
        }
    }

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
