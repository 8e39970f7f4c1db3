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
}
