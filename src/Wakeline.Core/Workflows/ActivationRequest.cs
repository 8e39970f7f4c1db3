using Wakeline.Core.Input;

namespace Wakeline.Core.Workflows;

/// <summary>Which version to activate, by default the latest, and what to call it in the list of versions.</summary>
internal sealed record ActivationRequest(Guid? VersionId, string? Name, string? Description)
{
    private const int MaxLength = 10_000;

    public static ActivationRequest Read(Field source)
    {
        var fields = source.Object("versionId", "name", "description");
        return new(fields["versionId"]?.Id(), ReadText(fields["name"]), ReadText(fields["description"]));
    }

    private static string? ReadText(Field? field) => field is { } given && given.Text().Length > MaxLength
        ? throw given.Invalid($"is over {MaxLength} characters.")
        : field?.Text();
}
