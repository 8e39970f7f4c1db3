using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;

namespace Wakeline.Core.Executions;

/// <summary>Which stored callbacks may resume a run at the node where it waits.</summary>
/// <param name="PassedWaits">The nodes at which it has waited for a callback before, in order.</param>
/// <param name="Node">Where it waits now.</param>
/// <param name="UrlEpoch">The epoch of the last resume URL that it made.</param>
internal sealed record Turn(IReadOnlyList<string> PassedWaits, string Node, int UrlEpoch)
{
    public int Epoch => PassedWaits.Count;

    /// <summary>The epochs of the URLs that this node followed: the present one and, in a loop, earlier ones.</summary>
    public int[] OwnEpochs => [.. Enumerable.Range(0, Epoch).Where(epoch => PassedWaits[epoch] == Node), Epoch];

    /// <summary>The suffix that names this node, if it has one that no wait behind the run had.</summary>
    public string? OwnSuffix { get; private init; }

    /// <summary>The suffixes that name other waits, which the run may yet come to.</summary>
    public string[] LaterSuffixes { get; private init; } = [];

    /// <summary>The same, knowing the suffixes by which one URL serves several waits.</summary>
    public Turn In(CompiledWorkflow workflow)
    {
        var waits = workflow.Nodes.Where(node => node.Implementation is IWebhookReceiver and not TriggerNode).ToLookup(
            node => node.Parameters.Unevaluated.Text("options.webhookSuffix").Trim('/'), node => node.Name);
        var unused = waits.Where(same => same.Key != "" && !same.Any(PassedWaits.Contains)).ToList();
        return this with
        {
            OwnSuffix = unused.Find(same => same.Contains(Node))?.Key,
            LaterSuffixes = [.. unused.Where(same => !same.Contains(Node)).Select(same => same.Key)],
        };
    }
}
