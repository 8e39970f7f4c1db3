using Microsoft.Extensions.Logging;
using Wakeline.Core.Conversations;
using Wakeline.Core.Credentials;
using Wakeline.Core.Database;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Workflows;

/// <summary>Gives nodes their way to the outside on a server.</summary>
internal sealed partial class WorkflowHosts(
    Settings settings,
    Installation installation,
    Postgres postgres,
    VariableStore variables,
    CredentialStore credentials,
    ILogger<WorkflowHosts> log) : IDisposable
{
    private readonly WorkflowHost _shared = Patient(credentials.Equip(settings.Nodes.CreateHost(publicUrl: null)));

    /// <summary>A host with the variables as they are now. Their stamp, if just read, may spare a query.</summary>
    public async ValueTask<WorkflowHost> ForAsync(WorkflowVersion version, Guid? variablesStamp = null) =>
        For(version, await variables.AllAsync(variablesStamp));

    /// <summary>The context of a trigger outside any run. Without static data, it gets none to keep.</summary>
    public async Task<NodeContext> DetachedAsync(
        WorkflowVersion version, string node, StaticLoan? loan = null, CancellationToken cancel = default) =>
        DetachedContext.Create(version.Compiled, await ForAsync(version), node, loan?.Data ?? [], cancel);

    /// <summary>The same inside a transaction, which must not wait for a second connection.</summary>
    public async Task<NodeContext> DetachedAsync(Session transaction, WorkflowVersion version, string node) =>
        DetachedContext.Create(version.Compiled, For(version, await variables.AllAsync(transaction)), node, []);

    public void Dispose() => _shared.Http.Dispose();

    // To a node, an outage of our own database would be a failure of its step.
    private static WorkflowHost Patient(WorkflowHost host) => host with
    {
        FindCredential = (wanted, cancel) =>
            new(Postgres.PatientlyAsync(() => host.FindCredential!(wanted, cancel).AsTask(), cancel)),
        KeepToken = (wanted, renew, cancel) =>
            Postgres.PatientlyAsync(() => host.KeepToken!(wanted, renew, cancel), cancel),
    };

    private WorkflowHost For(WorkflowVersion version, Dictionary<string, string> values) =>
        settings.Nodes.WithPublicUrl(_shared, installation.PublicUrl) with
        {
            Variables = values,
            Conversations = new ConversationStore(postgres, version.WorkflowId),
            Log = (node, line) => LogLine(version.WorkflowId, node, line),
        };

    [LoggerMessage(LogLevel.Information, "[{Workflow}/{Node}] {Line}")]
    private partial void LogLine(string workflow, string node, string line);
}
