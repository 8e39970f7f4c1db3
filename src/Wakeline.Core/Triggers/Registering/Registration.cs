using Wakeline.Core.Database;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers.Registering;

/// <summary>Whether the outside service has the address.</summary>
internal enum Presence
{
    Absent,

    /// <summary>A hook has been called, and has not been seen to succeed.</summary>
    Unknown,
    Present,
}

/// <summary>
/// One activation of a trigger that registers itself. The row is written with the activation, and outlives it until
/// the service has been told, so whatever a crash interrupts can be found and finished.
/// </summary>
internal sealed record Registration(Guid Id, string WorkflowId, Guid VersionId, string Node, Uri Address)
{
    public static readonly SqlText IsUnsettled = new("(NOT is_wanted OR presence <> 'present')");

    /// <summary>How long it is left to whoever has just changed or claimed it.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    public bool IsWanted { get; init; }

    public Presence Presence { get; init; }

    public int Failures { get; init; }

    public static Registration Read(Row row) => new(
        row.Get<Guid>("id"),
        row.Get<string>("workflow_id"),
        row.Get<Guid>("version_id"),
        row.Get<string>("node"),
        new Uri(row.Get<string>("address")))
    {
        IsWanted = row.Get<bool>("is_wanted"),
        Presence = row.Choice<Presence>("presence"),
        Failures = row.Get<int>("failures"),
    };

    /// <exception cref="NodeException">There is no address to give.</exception>
    public static Task AddAsync(
        Session transaction, WorkflowVersion version, string node, IReadOnlyList<WebhookRoute> routes, Uri? publicUrl)
    {
        if (routes is not [var route, ..] || publicUrl is null)
        {
            throw new NodeException(publicUrl is null
                ? "The node gives its address to an outside service, and the server has none. Set WAKELINE_PUBLIC_URL."
                : "The node has no route whose address it could register. Give it a path.");
        }

        var path = route.Path.Split('/', StringSplitOptions.RemoveEmptyEntries).Select(Uri.EscapeDataString);
        var address = new Uri(publicUrl, $"{Json.Name(route.Kind)}/{string.Join('/', path)}");
        return transaction.ExecuteAsync(
            $"""
            INSERT INTO wakeline_registrations (id, workflow_id, version_id, node, address, due_at)
            VALUES ({Ids.Next()}, {version.WorkflowId}, {version.Id}, {node}, {address.AbsoluteUri}, now() + {Grace})
            """);
    }

    public static Task RetireAllAsync(Session transaction, string workflowId) => transaction.ExecuteAsync(
        $"""
        UPDATE wakeline_registrations SET is_wanted = false, failures = 0, due_at = now() + {Grace}
        WHERE workflow_id = {workflowId} AND is_wanted
        """);
}
