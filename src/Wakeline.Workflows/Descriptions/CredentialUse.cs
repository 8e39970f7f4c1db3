using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>A kind of credential that a node can use.</summary>
/// <param name="Type">The kind's name in workflow files, such as <c>httpBasicAuth</c>.</param>
public sealed record CredentialUse(string Type)
{
    /// <summary>Whether the checker reports a node that has none while the conditions hold.</summary>
    public bool IsRequired { get; init; } = true;

    /// <summary>Whether <see cref="Type"/> instead names the parameter in which the user names the kind.</summary>
    public bool IsNamedByParameter { get; init; }

    /// <summary>
    /// Says why a kind that the user has named cannot be used, or gives null if it can. Runs that could reach the node
    /// are then refused, and so is activation.
    /// </summary>
    public Func<string, string?>? FindGap { get; init; }

    /// <summary>When it is used; always, if there are none.</summary>
    public IReadOnlyList<DisplayCondition> Conditions { get; init; } = [];

    /// <summary>
    /// The kind's fields, by which a credential is checked before it is stored. Others are kept, unchecked. Of the
    /// nodes that share a kind, one is enough to list them, and those that a later one adds are optional.
    /// </summary>
    public IReadOnlyList<Parameter> Fields { get; init; } = [];

    /// <summary>
    /// Tries a credential's fields on the service, and throws <see cref="NodeException"/> if refused.
    /// </summary>
    public Func<NodeContext, JsonObject, Task>? Test { get; init; }

    /// <inheritdoc cref="Parameter.Looks"/>
    internal JsonObject? Looks { get; init; }

    /// <summary>The limit that this node's <see cref="ServiceClient"/> keeps to if the credential sets none.</summary>
    public RateLimit? RateLimit { get; init; }

    /// <summary>The same, used only while a parameter has one of the values.</summary>
    public CredentialUse When(string parameter, params JsonNode[] values) =>
        this with { Conditions = [.. Conditions, new(parameter, ConditionTest.OneOf, values)] };
}
