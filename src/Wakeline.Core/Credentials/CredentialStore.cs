using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Workflows;

namespace Wakeline.Core.Credentials;

/// <summary>The stored credentials, as runs reach them.</summary>
internal sealed class CredentialStore(Postgres postgres, Settings settings)
{
    /// <summary>The same host, able to find stored credentials.</summary>
    public WorkflowHost Equip(WorkflowHost host) => host with { FindCredential = FindAsync };

    private async ValueTask<JsonObject?> FindAsync(CredentialReference wanted, CancellationToken cancel)
    {
        var found = await postgres.QueryAsync(
            $"""
            SELECT * FROM wakeline_credentials
            WHERE type = {wanted.Type} AND (id = {wanted.Id} OR name = {wanted.Name})
            """,
            StoredCredential.Read);
        return (found.Find(one => one.Id == wanted.Id) ?? found.SingleOrDefault())?.Open(settings.Keys);
    }
}
