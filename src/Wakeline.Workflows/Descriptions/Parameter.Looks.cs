using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

public sealed partial record Parameter
{
    /// <summary>Whether an editor hides what is typed.</summary>
    public bool IsSecret { get; private init; }

    /// <summary>The fields of its JSON that only an editor reads, such as <c>placeholder</c>, or null.</summary>
    internal JsonObject? Looks { get; init; }

    /// <summary>Whether a credential that leaves this field blank is stored with its default.</summary>
    internal bool StoresDefault { get; init; }

    /// <summary>Whether a fixed collection of one group may be given that group's value, without its name.</summary>
    internal bool TakesBareGroup { get; init; }

    /// <summary>Holds a password or key, which an editor hides. It is stored like any other.</summary>
    public Parameter Secret() => this with { IsSecret = true };
}
