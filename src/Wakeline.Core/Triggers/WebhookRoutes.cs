using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers;

/// <summary>The trigger that a request is for.</summary>
internal sealed record RouteMatch(Guid VersionId, string Node, Dictionary<string, string> PathValues);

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

    /// <exception cref="RefusalException">No active workflow has the route.</exception>
    public static async Task<RouteMatch> FindAsync(
        Session session, WebhookKind kind, string text, WebhookRequest request)
    {
        var path = new WebhookPath(text);
        var routes = await session.QueryAsync(
            $"""
            SELECT method, path, version_id, node FROM wakeline_webhooks
            WHERE kind = {Json.Name(kind)} AND (shape = {path.ToString()} OR wild_depth = {path.Depth})
            """,
            row => (
                Method: row.Get<string>("method"),
                Path: new WebhookPath(row.Get<string>("path")),
                Version: row.Get<Guid>("version_id"),
                Node: row.Get<string>("node")));
        var matching = routes.Where(route => route.Path.Match(path) is not null)
            .OrderBy(route => route.Path.Specificity, StringComparer.Ordinal)
            .ToList();

        // A browser's preflight goes to the trigger that the request after it is for.
        var chosen = matching.FindIndex(route => route.Method == request.Method);
        if (chosen < 0 && request.Method == "OPTIONS" && matching.Count > 0)
        {
            var intended = request.Headers.GetValueOrDefault("access-control-request-method");
            chosen = Math.Max(matching.FindIndex(route => route.Method == intended), 0);
        }

        if (chosen < 0)
        {
            var methods = string.Join(" or ", matching.Select(route => route.Method).Distinct());
            var remedy = methods == "" ? "Is its workflow active?" : $"It takes {methods}.";
            var message = $"No workflow takes {request.Method} /{Json.Name(kind)}/{path}. {remedy}";
            throw new RefusalException(Refusal.NotFound, "not_found", message);
        }

        var (_, own, version, node) = matching[chosen];
        return new RouteMatch(version, node, own.Match(path)!);
    }
}
