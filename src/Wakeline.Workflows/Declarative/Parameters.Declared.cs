using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

public readonly partial struct Parameters
{
    /// <summary>This part with its defaults and unevaluated, shared by all runs. Never change it.</summary>
    internal JsonNode? AsWritten => Root;

    /// <summary>The declaration that applied to a value in <see cref="AsWritten"/>, or null.</summary>
    internal Parameter? DeclarationOf(JsonNode? written) =>
        written is null ? null : _source.Compiled.DeclarationOf(written);
}
