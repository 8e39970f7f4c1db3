using Wakeline.Core.Database;

namespace Wakeline.Core.Triggers;

/// <summary>A listening trigger of an active workflow, and this instance's lease on it.</summary>
internal sealed record Listener(Guid Id, Guid Token, Guid VersionId, string Node)
{
    public static Listener Read(Row row) =>
        new(row.Get<Guid>("id"), row.Get<Guid>("lease_token"), row.Get<Guid>("version_id"), row.Get<string>("node"));

    /// <exception cref="LeaseLostException">The workflow was deactivated, or another instance listens now.</exception>
    public async Task FenceAsync(Session transaction)
    {
        Sql held = $"SELECT FROM wakeline_listeners WHERE id = {Id} AND lease_token = {Token}";
        if (!await transaction.FindAsync(held, _ => true))
        {
            throw new LeaseLostException();
        }
    }
}
