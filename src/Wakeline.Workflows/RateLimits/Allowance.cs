using System.Security.Cryptography;
using System.Text;
using Wakeline.Workflows.Http;

namespace Wakeline.Workflows.RateLimits;

/// <summary>One run of a node's way to a credential's bucket and turns.</summary>
internal sealed class Allowance(NodeContext context, CredentialReference? credential, RateLimit? limit)
{
    private static readonly TimeSpan LongestWaitForTurn = TimeSpan.FromSeconds(30);

    // A node's requests queue here first, so that a run with a hundred takes one place among the other runs.
    // Nothing is awaited before that, so they keep their order.
    private readonly Lines _own = new();

    // Workflows may name one credential by different ids.
    private readonly Lazy<Task<string?>> _id = new(() =>
        context.Host.IdentifyCredential?.Invoke(credential!, context.Cancellation) ?? Task.FromResult<string?>(null));

    private Pacer Pacer => context.Host.Pacer;

    private DateTimeOffset Now => context.Host.Time.GetUtcNow();

    public static string KeyOf(string credentialId) => $"credential:{credentialId}";

    /// <summary>Waits until the request may go. Its turn, if any, lasts until the answer is disposed.</summary>
    public async Task<IAsyncDisposable> AdmitAsync(HttpCall call, RequestTurns turns, Patience patience)
    {
        var admission = new Admission();
        try
        {
            if (turns != RequestTurns.None)
            {
                var endpoint = turns == RequestTurns.PerEndpoint ? HttpTarget.Parse(call.Url).Address : "";
                admission.Place = await _own.EnterAsync($"turn {HostOf(call)} {endpoint}", patience.Stop);
                admission.Turn = await TakeTurnAsync($"turn:{Hash($"{await BucketAsync(call)} {endpoint}")}", patience);
            }

            await TakeTokenAsync(call, patience);
            return admission;
        }
        catch
        {
            await admission.DisposeAsync();
            throw;
        }
    }

    /// <summary>Holds back everyone who uses the credential.</summary>
    public async Task PauseAsync(HttpCall call, TimeSpan length) =>
        await Pacer.PauseAsync(await BucketAsync(call), length, context.Cancellation);

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private string HostOf(HttpCall call) => credential is null ? HttpTarget.Parse(call.Url).Origin : "";

    private async Task<string> BucketAsync(HttpCall call) => credential is null
        ? $"host:{Hash($"{context.WorkflowId} {HostOf(call)}")}"
        : KeyOf(await _id.Value ?? $"{credential}");

    private async Task TakeTokenAsync(HttpCall call, Patience patience)
    {
        using var place = await _own.EnterAsync(HostOf(call), patience.Stop);
        var bucket = await BucketAsync(call);
        while (await Pacer.TryTakeAsync(bucket, limit, patience.Stop) is { } wait)
        {
            await patience.WaitUntilAsync(patience.CanPark ? Pacer.PlanWakeUp(bucket, limit, Now + wait) : Now + wait);
        }
    }

    private async Task<IAsyncDisposable> TakeTurnAsync(string key, Patience patience)
    {
        while (true)
        {
            using var tired = CancellationTokenSource.CreateLinkedTokenSource(patience.Stop);
            tired.CancelAfter(patience.CanPark ? LongestWaitForTurn : Timeout.InfiniteTimeSpan);
            try
            {
                return await Pacer.TakeTurnAsync(key, tired.Token);
            }
            catch (OperationCanceledException) when (!patience.Stop.IsCancellationRequested)
            {
                await patience.WaitUntilAsync(Now + (LongestWaitForTurn * (0.5 + Random.Shared.NextDouble())));
            }
        }
    }

    private sealed class Admission : IAsyncDisposable
    {
        public IDisposable? Place { get; set; }

        public IAsyncDisposable? Turn { get; set; }

        public async ValueTask DisposeAsync()
        {
            await (Turn?.DisposeAsync() ?? default);
            Place?.Dispose();
        }
    }
}
