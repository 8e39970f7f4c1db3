using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Credentials;

/// <summary>What came of a test. The status is <c>OK</c> or <c>Error</c>, as in n8n.</summary>
internal sealed record TestVerdict(string Status, string Message);

/// <summary>Tries a stored credential on its service, through a node that knows how.</summary>
internal sealed class CredentialTester(CredentialStore store, NodeCatalog nodes, Settings settings) : IDisposable
{
    private const string NodeName = "Test";

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    private readonly WorkflowHost _host = store.Equip(settings.Nodes.CreateHost(publicUrl: null));

    /// <summary>The node gets <paramref name="url"/> as its parameter of that name.</summary>
    public async Task<TestVerdict> TestAsync(string id, string? url, CancellationToken cancel)
    {
        var stored = await store.GetAsync(id);
        var fields = stored.Open(settings.Keys);
        var (node, use) = CredentialKind.UsesOf(stored.Type, nodes).FirstOrDefault(found => found.Use.Test is not null);
        if (use?.Test is not { } test)
        {
            var message = $"No node can test a credential of type {stored.Type}. Try it in a workflow.";
            throw new RefusalException(Refusal.NotAllowed, "no_test", message);
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(TimeLimit);
        using var workflow = new CompiledWorkflow(WorkflowOf(node, stored, url), nodes, settings.Nodes.ScriptLimits);
        try
        {
            await test(DetachedContext.Create(workflow, _host, NodeName, [], limit.Token), fields);
            return new TestVerdict("OK", "The credential works.");
        }
        catch (NodeException refusal)
        {
            return new TestVerdict("Error", refusal.Message);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return new TestVerdict("Error", $"The service did not answer within {TimeLimit.TotalSeconds} seconds.");
        }
    }

    public void Dispose() => _host.Http.Dispose();

    private static Workflow WorkflowOf(NodeDescription node, StoredCredential stored, string? url) => new(new JsonObject
    {
        ["nodes"] = new JsonArray(new JsonObject
        {
            ["name"] = NodeName,
            ["type"] = node.Type,
            ["typeVersion"] = node.Versions.Max(),
            ["parameters"] = url is null ? [] : new JsonObject { ["url"] = url },
            ["credentials"] = new JsonObject
            {
                [stored.Type] = new JsonObject { ["id"] = stored.Id, ["name"] = stored.Name },
            },
        }),
        ["connections"] = new JsonObject(),
    });
}
