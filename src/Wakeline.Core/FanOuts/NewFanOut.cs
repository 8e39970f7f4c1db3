using Wakeline.Core.Channels;
using Wakeline.Core.Input;

namespace Wakeline.Core.FanOuts;

/// <summary>A fan-out that is about to be started. Its items are the texts of its children's commands.</summary>
internal sealed record NewFanOut(
    Target Target, string[] Items, JoinRule Rule, int? MaxParallel, int TimeoutSeconds, int MaxAttempts, Target? Notify)
{
    public const int MaxItems = 100_000;

    /// <summary>The agent whose keys may see it and its children.</summary>
    public string? Owner { get; init; }

    public static NewFanOut Read(Field source)
    {
        var fields = source.Object(
            "target", "items", "maxParallel", "timeoutSeconds", "maxAttempts", "join", "failFast", "notify");
        var target = Target.Read(fields.Required("target"));

        // A worker gets text as a command has it. A webhook's body is JSON, so there text keeps its quotes.
        var items = fields.Required("items")
            .List(MaxItems, item => target is ChannelTarget ? item.TextOrJson() : item.Value.GetRawText());
        return new NewFanOut(
            target,
            items,
            new JoinRule(ReadQuorum(fields["join"], items.Length), fields["failFast"]?.Boolean() ?? false),
            fields["maxParallel"]?.Integer(1, int.MaxValue),
            fields["timeoutSeconds"]?.Integer(1, NewCommand.MaxTimeoutSeconds) ?? 3600,
            fields["maxAttempts"]?.Integer(1, NewCommand.MostAttempts) ?? 3,
            fields["notify"] is { } notify ? Target.Read(notify) : null);
    }

    private static int? ReadQuorum(Field? join, int items)
    {
        if (join is not { } field)
        {
            return null;
        }

        var most = items == 0 ? MaxItems : items;
        return field.TextOrJson().ToLowerInvariant() switch
        {
            "all" => null,
            "any" => 1,
            var text when int.TryParse(text, out var count) && count >= 1 && count <= most => count,
            _ => throw field.Expected($"\"all\", \"any\" or a whole number from 1 to {most}"),
        };
    }
}
