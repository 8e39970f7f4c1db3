using Wakeline.Core.Input;

namespace Wakeline.Core.Channels;

/// <summary>The right to finish a command. Each claim makes a new token, which fences out earlier holders.</summary>
internal sealed record Lease(Guid CommandId, Guid Token)
{
    public const string LostCode = "lease_lost";

    /// <summary>Tokens are opaque to workers, so a malformed one is just one that holds no lease.</summary>
    public static Lease Read(Guid commandId, Fields fields) =>
        new(commandId, Guid.TryParse(fields.Required("leaseToken").Text(), out var token) ? token : Guid.Empty);

    public static Lease[] ReadMany(Field list) => list.List(ClaimRequest.MaxCommands, entry =>
    {
        var fields = entry.Object("id", "leaseToken");
        return Read(fields.Required("id").Id(), fields);
    });

    public static int? ReadSeconds(Fields fields) => fields["leaseSeconds"]?.Integer(1, 86_400);

    public static RefusalException Lost(Command command) => new(
        Refusal.Conflict,
        LostCode,
        command.IsFinished
            ? $"The command has already ended as {Json.Name(command.State)}."
            : "This token no longer holds the command's lease. Stop working on it.",
        "leaseToken");
}
