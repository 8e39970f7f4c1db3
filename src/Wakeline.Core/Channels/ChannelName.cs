using Wakeline.Core.Input;

namespace Wakeline.Core.Channels;

internal static class ChannelName
{
    /// <summary>Begins the names of the channels on which Wakeline queues its own deliveries.</summary>
    public const string InternalPrefix = "wakeline:";

    public static string Read(Field field) => field.Name() switch
    {
        // A route cannot carry a slash: hosts leave %2F undecoded, so it could not be told from %252F.
        var name when name.Contains('/') || name.Contains("%2F", StringComparison.OrdinalIgnoreCase) =>
            throw field.Invalid("must not hold a slash. Use a dot or a dash."),
        var name when name.StartsWith(InternalPrefix, StringComparison.Ordinal) =>
            throw field.Invalid($"must not begin with \"{InternalPrefix}\", which marks Wakeline's own channels."),
        var name => name,
    };

    public static string Parse(string text) => Read(Field.OfText("channel", text));
}
