namespace Wakeline.Workflows;

/// <summary>What the engine, the checker and the editor know of a node without running it.</summary>
/// <remarks>
/// One class may serve several <see cref="Versions"/> and branch on <see cref="NodeContext.Version"/>, or several
/// classes may share a type and divide its versions between them.
/// </remarks>
/// <param name="Type">The name that workflow files use, such as <c>n8n-nodes-base.set</c>.</param>
/// <param name="DisplayName">The name that people see.</param>
public sealed record NodeDescription(string Type, string DisplayName)
{
    /// <summary>What the node does, in one sentence.</summary>
    public string Summary { get; init; } = "";

    /// <inheritdoc cref="Parameter.Looks"/>
    internal System.Text.Json.Nodes.JsonObject? Looks { get; init; }

    /// <summary>The heading under which it is listed.</summary>
    public NodeGroup Group { get; init; } = NodeGroup.Data;

    /// <summary>The versions that this class runs. A workflow that names another is refused.</summary>
    public IReadOnlyList<double> Versions { get; init; } = [1];

    /// <summary>The version that new nodes get. If no class of the type names one, it is the highest.</summary>
    public double? DefaultVersion { get; init; }

    /// <summary>If these versions should no longer be chosen, what to use instead. The checker passes it on.</summary>
    public string? Deprecation { get; init; }

    /// <summary>More type names that the node answers to.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>The inputs. There is one unless said otherwise.</summary>
    public Ports Inputs { get; init; } = 1;

    /// <summary>The outputs, without the error output, which the engine adds. There is one by default.</summary>
    public Ports Outputs { get; init; } = 1;

    /// <summary>
    /// For a node with several inputs, the positions of those that must have received something. Without this, the
    /// node runs with whatever has come once nothing else can run. Expressions are not evaluated here.
    /// </summary>
    public Func<Parameters, IReadOnlyList<int>>? RequiredInputs { get; init; }

    /// <summary>The parameters. A name may be declared more than once, under different conditions.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>The kinds of credential that the node can use.</summary>
    public IReadOnlyList<CredentialUse> Credentials { get; init; } = [];

    /// <summary>Advice for the person who sets the node up.</summary>
    public IReadOnlyList<NodeHint> Hints { get; init; } = [];

    /// <summary>Whether running it can be seen outside the run. A server saves the run after such a node.</summary>
    public bool TouchesOutside { get; init; }

    /// <summary>
    /// Whether agents can call it, under its type followed by <c>Tool</c>. The model fills in what the parameters ask
    /// for with <c>$fromAI</c>.
    /// </summary>
    public bool IsUsableAsTool { get; init; }

    /// <summary>Known differences from n8n, a sentence each, for the compatibility table.</summary>
    public IReadOnlyList<string> Differences { get; init; } = [];
}
