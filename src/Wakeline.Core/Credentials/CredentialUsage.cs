using Wakeline.Core.Database;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;

namespace Wakeline.Core.Credentials;

internal sealed record UsingWorkflow(string Id, string Name, bool Active);

/// <summary>Finds the workflows whose latest or active version has a node that would get a credential.</summary>
internal sealed class CredentialUsage(Postgres postgres)
{
    private const int MostVersions = 1000;

    public async Task<List<UsingWorkflow>> FindAsync(Credential credential)
    {
        var ids = await postgres.QueryAsync(
            $"SELECT id FROM wakeline_credentials WHERE type = {credential.Type}", row => row.Get<string>("id"));

        // A name counts only if the node's id finds nothing.
        bool IsMeant(CredentialReference? wanted) => wanted is not null
            && (wanted.Id == credential.Id || (wanted.Name == credential.Name && !ids.Contains(wanted.Id ?? "")));

        bool Uses(string document) => new Workflow(Js.Parse(document)!.AsObject()).Nodes
            .Any(node => IsMeant(node.FindCredential(credential.Type)));

        // The text only narrows the search. A document need not be valid as jsonb.
        var found = await postgres.QueryAsync(
            $"""
            SELECT w.id, w.name, w.active_version_id IS NOT NULL AS active, v.document
            FROM wakeline_workflows w JOIN wakeline_workflow_versions v ON v.id IN (w.version_id, w.active_version_id)
            WHERE strpos(v.document, {Js.Stringify(credential.Type)}) > 0
              AND (strpos(v.document, {credential.Id}) > 0 OR strpos(v.document, {Js.Stringify(credential.Name)}) > 0)
            ORDER BY w.name, w.id
            LIMIT {MostVersions}
            """,
            row => Uses(row.Get<string>("document"))
                ? new UsingWorkflow(row.Get<string>("id"), row.Get<string>("name"), row.Get<bool>("active"))
                : null);
        return [.. found.OfType<UsingWorkflow>().Distinct()];
    }
}
