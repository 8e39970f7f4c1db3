namespace Wakeline.Workflows.RateLimits;

/// <summary>What the requests of one run of a node share.</summary>
internal sealed class NodeServices
{
    /// <summary>Null while the node is in no loop that can park.</summary>
    public NodeProgress? Progress { get; set; }

    /// <summary>By type of credential.</summary>
    public Dictionary<string, ServiceClient> Clients => field ??= [];
}
