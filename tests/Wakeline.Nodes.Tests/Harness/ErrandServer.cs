using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests;

/// <summary>Stands for a server to nodes that have errands or finish commands.</summary>
public sealed class ErrandServer : IWorkflowServer
{
    public Guid? CommandId { get; init; }

    public Dictionary<Guid, JsonNode?> Finished { get; } = [];

    public TestWorkflow Doing<TErrand>(Func<TErrand, IEnumerable<ErrandResult>> work)
        where TErrand : Errand =>
        new() { Host = TestWorkflow.DefaultHost with { Server = this }, Errands = errand => work((TErrand)errand) };

    public void Reply(WebhookReply reply) => throw new NotSupportedException();

    public Task<bool> FinishCommandAsync(Guid id, JsonNode? result) => Task.FromResult(Finished.TryAdd(id, result));
}
