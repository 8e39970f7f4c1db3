using Microsoft.Extensions.Logging;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Workflows;

namespace Wakeline.Core.Channels;

/// <summary>Keeps <see cref="DangerousCommands"/> off the channels that have it on, and logs each.</summary>
internal sealed partial class CommandGuard(ILogger<CommandGuard> log)
{
    private const string Code = "command_blocked";

    /// <summary>Whether any channel takes the command, with its guard on or off.</summary>
    public static bool Passes(string text) => DangerousCommands.Find(text) is null;

    /// <summary>Refuses the whole request if any of its commands is dangerous.</summary>
    public async Task RefuseDangerousAsync(
        Session transaction, string channel, IEnumerable<(string Field, string Text)> commands)
    {
        var (field, pattern) = commands
            .Select(command => (command.Field, Pattern: DangerousCommands.Find(command.Text)))
            .FirstOrDefault(finding => finding.Pattern is not null);
        if (pattern is not null && (await ChannelStore.SettingsAsync(transaction, channel)).CommandGuard)
        {
            LogBlocked(field, channel, pattern);
            throw new RefusalException(Refusal.NotAllowed, Code, Explain($"\"{field}\"", channel, pattern), field);
        }
    }

    /// <summary>Judges a command that plain SQL inserted. Null means that it may go on.</summary>
    public Outcome? Screen(Command command)
    {
        if (DangerousCommands.Find(command.Text) is not { } pattern)
        {
            return null;
        }

        LogBlocked(command.Id, command.Channel, pattern);
        return Outcome.Failure(Code, Explain("The command", command.Channel, pattern)) with { Retry = Retry.Never };
    }

    private static string Explain(string subject, string channel, string pattern) =>
        $"{subject} was blocked because it contains {pattern}. "
        + $"If that is intended, set commandGuard to false on the channel \"{channel}\".";

    [LoggerMessage(LogLevel.Warning, "The guard blocked {Command} on the channel {Channel}: it contains {Pattern}.")]
    private partial void LogBlocked(object command, string channel, string pattern);
}
