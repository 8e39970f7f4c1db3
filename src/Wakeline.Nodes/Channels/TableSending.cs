using System.Security.Cryptography;
using System.Text;
using Npgsql;

namespace Wakeline.Nodes.Channels;

/// <summary>Sends commands in a credential's database, and polls for their results.</summary>
internal static class TableSending
{
    public static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private const string Round = "round";
    private const string GiveUpAt = "giveUpAt";

    /// <summary>Sends unless that is done, and gives the results, or null if it is to be asked again later.</summary>
    public static async Task<IReadOnlyList<ErrandResult>?> AdvanceAsync(
        NodeContext context, Func<NodeContext, IReadOnlyList<OutgoingCommand>> readCommands)
    {
        var (state, now) = (context.State, context.Host.Time.GetUtcNow().ToUnixTimeSeconds());
        var round = Js.AsNumber(state[Round]) ?? 0;
        Guid[] ids = [.. context.Items.Select((_, index) => IdFrom($"{context.IdempotencyKey}/{round}/{index}"))];

        // The mark names its run of the node, since one that failed in a loop leaves it behind.
        var mark = $"{GiveUpAt}:{context.RunIndex}";
        if (state[mark] is null)
        {
            var commands = readCommands(context);
            RefuseDangerous(context, commands);
            await using var table = await ChannelTable.OpenAsync(context);
            await table.SendAsync(ids, commands);
            state[mark] = Js.Number(now + commands.Max(command => command.TimeoutSeconds));
        }

        try
        {
            await using var table = await ChannelTable.OpenAsync(context);
            var results = await table.CollectAsync(ids);
            if (results is not null)
            {
                // Should the node be retried now, it is to send new commands.
                state.Remove(mark);
                state[Round] = Js.Number(round + 1);
            }

            return results;
        }
        catch (Exception error) when (IsOutage(error) && now < Js.AsNumber(state[mark]))
        {
            return null;
        }
    }

    private static bool IsOutage(Exception error) => (error as NpgsqlException ?? error.InnerException)
        is NpgsqlException { IsTransient: true };

    private static Guid IdFrom(string key) => new(SHA256.HashData(Encoding.UTF8.GetBytes(key)).AsSpan(0, 16));

    private static void RefuseDangerous(NodeContext context, IReadOnlyList<OutgoingCommand> commands)
    {
        foreach (var (index, command) in commands.Index())
        {
            if (ChannelNodes.Screen(context, command.Text) is { } refusal)
            {
                throw new NodeException(refusal) { ItemIndex = index };
            }
        }
    }
}
