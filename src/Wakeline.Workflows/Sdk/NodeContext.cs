using System.Text.Json.Nodes;
using Wakeline.Workflows.Agents;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows;

/// <summary>One run of one node: its input, its parameters and its way to the outside. It is not thread-safe.</summary>
public sealed partial class NodeContext
{
    private readonly NodeScope _scope;
    private readonly ParameterSource _parameters;

    internal NodeContext(NodeScope scope, CancellationToken cancellation)
    {
        _scope = scope;
        Cancellation = cancellation;
        Scripts = new ScriptSession(scope.Workflow.Scripts, scope, cancellation);
        _parameters = new ParameterSource(Compiled.Parameters, this);
    }

    /// <summary>The node's name in the workflow.</summary>
    public string Name => Compiled.Name;

    /// <summary>The id that the editor gave the node for its webhook's address, or null.</summary>
    public string? WebhookId => Compiled.Definition.WebhookId;

    /// <summary>The version that the workflow names.</summary>
    public double Version => Compiled.Parameters.Version;

    /// <summary>How many times the node has run before in this execution.</summary>
    public int RunIndex => _scope.RunIndex;

    /// <summary>The items on the first input.</summary>
    public IReadOnlyList<Item> Items => Inputs[0];

    /// <summary>The items on every input that the node has, each linked to its own place. Any may be empty.</summary>
    public IReadOnlyList<IReadOnlyList<Item>> Inputs => _scope.Inputs;

    /// <summary>The items that the execution was started with; none if it was given none.</summary>
    public IReadOnlyList<Item> StartItems => _scope.State.StartItems ?? [];

    /// <summary>The kinds of the credentials that the node names, whether or not the host has them.</summary>
    public IEnumerable<string> CredentialTypes => Compiled.Definition.CredentialTypes;

    /// <summary>How many outputs the node has, not counting the error output.</summary>
    public int OutputCount => Compiled.OutputCount;

    /// <summary>The parameters, with expressions evaluated for the first item.</summary>
    public Parameters Parameters => ParametersFor(0);

    /// <summary>Whether the node should emit a failed item as <c>{error}</c> and go on, instead of throwing.</summary>
    public bool ContinuesOnError => Compiled.Definition.OnError != ErrorHandling.Stop;

    /// <summary>
    /// What the node keeps between its runs in one execution. It is saved with the run, and expressions read it as
    /// <c>$('Name').context</c>.
    /// </summary>
    public JsonObject State => _scope.GetNodeContext(Name);

    /// <summary>What the node keeps from one execution to the next.</summary>
    public JsonObject StaticData => _scope.GetStaticData(global: false);

    /// <summary>What all of the workflow's nodes keep from one execution to the next.</summary>
    public JsonObject WorkflowStaticData => _scope.GetStaticData(global: true);

    /// <summary>Labels by which the execution can be found later.</summary>
    public IDictionary<string, string> CustomData => _scope.CustomData;

    /// <summary>The execution's id.</summary>
    public string ExecutionId => _scope.State.ShowId();

    /// <summary>What started the execution: <c>manual</c>, <c>webhook</c>, <c>trigger</c> and so on.</summary>
    public string Mode => _scope.State.Mode;

    /// <summary>Whether the workflow uses the execution order that came before <c>v1</c>.</summary>
    public bool UsesLegacyOrder => _scope.Workflow.UsesLegacyOrder;

    /// <summary>A key for outside calls that is the same when this run of the node is retried or recovered.</summary>
    /// <remarks>Each call of a tool has its own.</remarks>
    public string IdempotencyKey => _scope.IdempotencyKey;

    /// <summary>What the model gave, if an agent is calling the node, or else null. Never change it.</summary>
    public JsonObject? ToolArguments => _scope.Attachment?.Arguments;

    /// <summary>
    /// The session of the memory of the agent that is calling the node as a tool, or else of the nearest agent above
    /// that has one. Null outside an agent with memory.
    /// </summary>
    public string? SessionId => _scope.Attachment?.SessionId;

    /// <summary>The workflow's time zone.</summary>
    public TimeZoneInfo TimeZone => _scope.Zone;

    /// <summary>The network, the files folder, the clock and all else outside.</summary>
    public WorkflowHost Host => _scope.Host;

    /// <summary>Runs JavaScript with the run's data in reach.</summary>
    public ScriptSession Scripts { get; }

    /// <summary>Signals that the run was stopped or has timed out.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>The nodes from which items can come to this one, the nearest first.</summary>
    public IEnumerable<LinkedNode> NodesBefore => Compiled.Walk(node => node.Incoming.Select(edge => edge.From));

    /// <summary>The nodes that this one's items can reach, the nearest first.</summary>
    public IEnumerable<LinkedNode> NodesAfter => Compiled.Walk(node => node.Outgoing.Select(edge => edge.To));

    internal ConversationMark Conversation => ConversationMark.Of(_scope);

    internal ScriptSession Expressions => field ??= Compiled.Definition.ExecutesOnce
        ? new ScriptSession(_scope.Workflow.Scripts, _scope.WithWholeInput(), Cancellation)
        : Scripts;

    private CompiledNode Compiled => _scope.Node;

    /// <summary>The parameters, with expressions evaluated for one item of the first input.</summary>
    public Parameters ParametersFor(int itemIndex) => new(_parameters, itemIndex);

    /// <summary>The enabled sub-nodes on all inputs of a port's type, in the order of those inputs.</summary>
    /// <param name="port">A port such as <see cref="Port.Tool"/>.</param>
    /// <param name="itemIndex">The input item that they serve, for which their expressions are evaluated.</param>
    public IReadOnlyList<AttachedNode> SubNodes(Port port, int itemIndex = 0) =>
    [
        .. Compiled.SubNodes
            .Where(sub => sub.Type == port.Type && sub.Node.Implementation is not null)
            .Select(sub => new AttachedNode(_scope.Below(sub, itemIndex), Cancellation)),
    ];

    /// <summary>Whether a connection leads to one of the node's inputs.</summary>
    public bool IsConnected(int input) => Compiled.Incoming.Any(edge => edge.Input == input);

    /// <summary>
    /// Suspends the whole run while the server does an errand, after which <see cref="Node.FinishErrandAsync"/> is
    /// called. If the node is set to retry and fails then, it is run again from the start.
    /// </summary>
    /// <exception cref="NodeException">There is no server.</exception>
    public NodeOutput SuspendFor(Errand errand) => Host.Server is not null
        ? NodeOutput.SuspendFor(errand with { Conversation = Conversation })
        : throw new NodeException("The node needs a server. Start one with \"wakeline up\", and deploy the workflow.");

    /// <summary>Writes a line to the host's log.</summary>
    public void Log(string message) => _scope.Log(message);

    /// <summary>The fields of the node's credential of one kind.</summary>
    /// <exception cref="NodeException">The node names none, or the host does not have it.</exception>
    public async ValueTask<JsonObject> GetCredentialAsync(string type)
    {
        var reference = ReferenceTo(type);
        var fields = Host.FindCredential is { } find ? await find(reference, Cancellation) : null;
        return fields ?? throw new NodeException(
            $"The credential \"{reference.Name ?? reference.Id}\" of type {type} was not found. Create it first.");
    }

    /// <summary>The tokens of an OAuth2 credential, whose fields <see cref="GetCredentialAsync"/> gave.</summary>
    /// <exception cref="NodeException">The node names no credential of that kind.</exception>
    public AccessTokens GetAccessTokens(string type, JsonObject fields) =>
        new(ReferenceTo(type), fields, Host, Cancellation);

    /// <summary>
    /// Keeps the input for <see cref="TakeHeld"/> in later runs, in place of what was kept. Nothing is copied, so a
    /// loop over many items stays linear.
    /// </summary>
    public void HoldInput() => _scope.HoldInput();

    /// <summary>Some of the items that <see cref="HoldInput"/> kept; fewer, or none, past their end.</summary>
    /// <remarks>Emit them, and <c>$('Earlier node').item</c> still finds where each came from.</remarks>
    public IReadOnlyList<Item> TakeHeld(int start, int count) => _scope.TakeHeld(start, count);

    /// <summary>Every item that has come to the first input in the runs after <see cref="HoldInput"/>.</summary>
    /// <inheritdoc cref="TakeHeld" path="/remarks"/>
    public IReadOnlyList<Item> TakeInputsSinceHold() => _scope.TakeInputsSinceHold();

    internal void ExpectEveryItem() => _parameters.ExpectsEveryItem = true;

    internal CredentialReference ReferenceTo(string type) => Compiled.Definition.FindCredential(type)
        ?? throw new NodeException($"The node needs a credential of type {type}. Choose one for it.");
}
