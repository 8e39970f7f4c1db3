using Azure;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Wakeline.Cli.Hosting;

namespace Wakeline.Cli.Doctor;

/// <summary>Asks each of the three services that Durable Task uses for something, which need not be there.</summary>
internal static class StorageChecks
{
    private const string Check = "storage";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public static async Task<Finding[]> RunAsync(Patient patient, SettingChecks settings, CancellationToken cancel)
    {
        if (patient.HasOwnStorage)
        {
            // Its key is only in the memory of the "up" that started it.
            return patient.IsAzuriteRunning
                ? [Finding.Ok(Check, "The data folder's Azurite is running.")]
                : [Finding.Skipped(Check, "The data folder's Azurite is not running. It keeps nothing between runs.")];
        }

        if (settings.TaskHub is not { } hub)
        {
            return settings.IsWrong(TaskHubOptions.StorageSetting)
                ? [Finding.Skipped(Check, "Its connection string is wrong.")]
                : [Finding.Skipped(Check, $"Neither --storage nor {TaskHubOptions.StorageSetting} names one.")];
        }

        var storage = patient.Settings[TaskHubOptions.StorageSetting]!.Trim();
        var failures = await Task.WhenAll(
            TryAsync("queues", limit => hub.WorkItemQueue().ExistsAsync(limit), cancel),
            TryAsync("blobs", limit => AskBlobsAsync(storage, limit), cancel),
            TryAsync("tables", limit => AskTablesAsync(storage, limit), cancel));
        return failures.OfType<Finding>().ToArray() is [_, ..] some
            ? some
            : [Finding.Ok(Check, "Its queues, blobs and tables answer.")];
    }

    private static Task<Response<bool>> AskBlobsAsync(string storage, CancellationToken cancel) =>
        new BlobContainerClient(storage, "wakeline", new BlobClientOptions { Retry = { MaxRetries = 0 } })
            .ExistsAsync(cancel);

    private static async Task AskTablesAsync(string storage, CancellationToken cancel)
    {
        var service = new TableServiceClient(storage, new TableClientOptions { Retry = { MaxRetries = 0 } });
        await using var tables = service.QueryAsync(filter: (string?)null, 1, cancel).GetAsyncEnumerator(cancel);
        await tables.MoveNextAsync();
    }

    private static async Task<Finding?> TryAsync(
        string service, Func<CancellationToken, Task> ask, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        try
        {
            await ask(limit.Token);
            return null;
        }
        catch (RequestFailedException refusal) when (refusal.Status > 0)
        {
            return Finding.Failed(
                Check,
                $"Its {service} answer {refusal.Status} {refusal.ErrorCode}".TrimEnd() + ".",
                "Check the account's name and key, that it allows shared keys, and that its firewall admits you.");
        }
        catch (Exception problem) when (!cancel.IsCancellationRequested)
        {
            var cause = limit.IsCancellationRequested ? "there was no answer." : problem.GetBaseException().Message;
            return Finding.Failed(
                Check,
                $"Its {service} cannot be reached: {cause}",
                "Check that it runs, and that the connection string has the right endpoints for all three services.");
        }
    }
}
