using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers;

/// <summary>The routes of active workflows.</summary>
internal static class WebhookRoutes
{
    private static readonly string[] Methods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

    public static Task RemoveAsync(Session transaction, string[] workflowIds) =>
        transaction.ExecuteAsync($"DELETE FROM wakeline_webhooks WHERE workflow_id = ANY({workflowIds})");

    /// <exception cref="RefusalException">Another trigger has one of the routes.</exception>
    public static async Task AddAsync(
        Session transaction, WorkflowVersion version, string node, IEnumerable<WebhookRoute> routes)
    {
        foreach (var (method, text, kind) in routes.Distinct())
        {
            var path = new WebhookPath(Field.OfText("path", text).Name(maxLength: 500));
            if (!Methods.Contains(method))
            {
                throw Field.OfText("httpMethod", method).Expected($"one of {string.Join(", ", Methods)}");
            }

            // The update changes nothing; it is there to make the statement return the row that has the route.
            var (owner, ownerNode) = await transaction.FindAsync(
                $"""
                INSERT INTO wakeline_webhooks AS old
                    (kind, shape, method, path, wild_depth, workflow_id, version_id, node)
                VALUES ({Json.Name(kind)}, {path.Shape}, {method}, {path.ToString()},
                        {(path.HasParameters ? path.Depth : (int?)null)}, {version.WorkflowId}, {version.Id}, {node})
                ON CONFLICT (kind, shape, method) DO UPDATE SET path = old.path
                RETURNING workflow_id, node
                """,
                row => (row.Get<string>("workflow_id"), row.Get<string>("node")));
            if ((owner, ownerNode) != (version.WorkflowId, node))
            {
                var message = $"The node \"{node}\" cannot take {method} /{Json.Name(kind)}/{path}: "
                    + $"the node \"{ownerNode}\" of the workflow \"{owner}\" has it. "
                    + "Change one path, or deactivate that workflow.";
                throw new RefusalException(Refusal.Conflict, "path_taken", message);
            }
        }
    }
}
