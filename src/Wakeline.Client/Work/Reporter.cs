using System.Text.Json;
using System.Threading.Channels;

namespace Wakeline.Client;

/// <summary>Sends results in batches: all that came in while the batch before was on its way.</summary>
internal sealed class Reporter(CommandsClient commands, WorkerOptions options)
{
    private readonly Channel<CommandResult> _pending =
        Channel.CreateUnbounded<CommandResult>(new() { SingleReader = true });

    public static object Failure(string reason) =>
        new { error = reason is "" ? "The worker failed." : reason.Replace('\0', ' '), code = "worker_failed" };

    /// <summary>Writes the result as JSON at once, so one that cannot be written fails only its own command.</summary>
    public void Add(Command command, object? result) =>
        _pending.Writer.TryWrite(new CommandResult(command, JsonSerializer.SerializeToElement(result, Transport.Json)));

    public void Close() => _pending.Writer.Complete();

    /// <param name="reported">Is told of each command that needs no more attention.</param>
    /// <param name="giveUp">After this, a batch that cannot be sent is dropped, and its leases run out.</param>
    public async Task RunAsync(Action<Command> reported, CancellationToken giveUp)
    {
        while (await _pending.Reader.WaitToReadAsync(CancellationToken.None).ConfigureAwait(false))
        {
            var batch = new List<CommandResult>();
            while (_pending.Reader.TryRead(out var result))
            {
                batch.Add(result);
            }

            await SendAsync(batch, mayReplace: true, giveUp).ConfigureAwait(false);
            batch.ForEach(result => reported(result.Command));
        }
    }

    private async Task SendAsync(List<CommandResult> batch, bool mayReplace, CancellationToken giveUp)
    {
        do
        {
            try
            {
                await commands.CompleteAsync(batch, CancellationToken.None).ConfigureAwait(false);
                return;
            }
            catch (Exception problem) when (Outage.Is(problem))
            {
                await Outage.RideOutAsync(problem, options, giveUp).ConfigureAwait(false);
            }
            catch (Exception) when (batch.Count > 1)
            {
                // The batch is too large, or one of its results cannot be stored. Halving finds out which.
                await SendAsync(batch[..(batch.Count / 2)], mayReplace, giveUp).ConfigureAwait(false);
                await SendAsync(batch[(batch.Count / 2)..], mayReplace, giveUp).ConfigureAwait(false);
                return;
            }
            catch (Exception problem)
            {
                options.OnError?.Invoke(problem);
                if (mayReplace)
                {
                    var failure = batch[0] with { Result = Failure($"The result was refused: {problem.Message}") };
                    await SendAsync([failure], mayReplace: false, giveUp).ConfigureAwait(false);
                }

                return;
            }
        }
        while (!giveUp.IsCancellationRequested);
    }
}
